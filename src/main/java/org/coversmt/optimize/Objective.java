package org.coversmt.optimize;

import org.coversmt.term.Term;

/** A quantifier-free number to be made great or small, and the text by which the user knows it. */
public record Objective(Term term, boolean maximizes, String name) {}
