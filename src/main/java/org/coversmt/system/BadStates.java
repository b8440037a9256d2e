package org.coversmt.system;

import java.util.List;
import org.coversmt.term.Term;

/**
 * The states in which a formula holds, for some inputs and some pairwise different values of its index variables. They
 * violate the property that has the number.
 */
public record BadStates(List<Term> indexes, Term formula, long property) {}
