package org.coversmt.model;

import java.util.Map;
import org.coversmt.term.Symbol;

/**
 * A guess at the values that functions have outside their tables, such that quantified axioms may hold.
 *
 * @param macros for some functions, terms in which macros nest to a bounded depth
 * @param stepwise whether a numeric argument counts as the nearest lower one in the table (Ge and de Moura)
 */
public record Completion(Map<Symbol, Macro> macros, boolean stepwise) {}
