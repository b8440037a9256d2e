package org.coversmt.model;

import java.util.List;
import org.coversmt.term.Term;

/** What a function is wherever its table has no entry. The terms may have been released. */
public record Macro(List<Term> parameters, Term body) {}
