package org.coversmt.system;

import java.util.List;
import java.util.Map;
import org.coversmt.axiom.Axioms;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * What a reader of a trace must know of its system, of whichever kind that is.
 *
 * @param variables the state, as its author declared it
 * @param inputs what is chosen anew in each step
 * @param nextOf the next form of each variable, where the author named one
 * @param database the symbols that no step changes, in order of declaration
 * @param background closed formulas that hold of the database
 * @param axioms those that hold beside the background
 * @param anonymousRows a sort of indexes that the author did not name, if there is one
 */
public record Outline(
        List<Symbol> variables,
        List<Symbol> inputs,
        Map<Symbol, Symbol> nextOf,
        List<Symbol> database,
        List<Term> background,
        Axioms axioms,
        @Nullable Sort anonymousRows) {}
