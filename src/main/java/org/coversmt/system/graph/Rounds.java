package org.coversmt.system.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.number.Rational;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * A cycle of edges that moves some numbers by constants and leaves the rest of the state as it was.
 *
 * @param drifts how far a round moves each number, if at all
 * @param condition states from which such a round can be taken; it holds between any two rounds at which it holds
 */
public record Rounds(List<Edge> cycle, Map<Symbol, Rational> drifts, Term condition) {
    /** That the cycle can be taken to a state with the drifts added. */
    public static Term once(TermFactory terms, Data data, List<Edge> cycle, Map<Symbol, Rational> drifts) {
        Map<Symbol, Symbol> state = new LinkedHashMap<>();
        List<Term> conjuncts = new ArrayList<>();
        cycle.forEach(edge -> conjuncts.add(data.taken(terms, edge.move(), state)));
        Substitution moved = shift(terms, drifts, terms.arithmetic().numeral(Rational.ONE, Sort.INT));
        Set<Symbol> changed = new LinkedHashSet<>(state.keySet());
        changed.addAll(drifts.keySet());
        changed.forEach(variable -> conjuncts.add(terms.equal(
                terms.constant(state.getOrDefault(variable, variable)), moved.rewrite(terms.constant(variable)))));
        return terms.and(conjuncts);
    }

    /** Puts in each number's value after so many rounds. */
    public static Substitution shift(TermFactory terms, Map<Symbol, Rational> drifts, Term count) {
        Arithmetic arithmetic = terms.arithmetic();
        Map<Term, Term> values = new HashMap<>();
        drifts.forEach((variable, drift) -> values.put(
                terms.constant(variable),
                arithmetic.add(
                        terms.constant(variable),
                        arithmetic.multiply(drift, variable.range() == Sort.REAL ? arithmetic.toReal(count) : count))));
        return new Substitution(terms, values);
    }

    /** That so many rounds, at least one, lead into some states. */
    public Term into(TermFactory terms, Term count, Term states) {
        Term one = terms.arithmetic().numeral(Rational.ONE, Sort.INT);
        return terms.and(
                terms.arithmetic().lessEqual(one, count),
                condition,
                shift(terms, drifts, terms.arithmetic().subtract(count, one)).rewrite(condition),
                shift(terms, drifts, count).rewrite(states));
    }

    /** That the condition holds of the first and the last of some rounds, but not of one between. It must have no model. */
    public Term gap(TermFactory terms) {
        Term count = terms.variable("rounds", Sort.INT);
        Term between = terms.variable("round", Sort.INT);
        return terms.and(
                into(terms, count, terms.bool(true)),
                terms.arithmetic().less(terms.arithmetic().numeral(Rational.ZERO, Sort.INT), between),
                terms.arithmetic().less(between, count),
                terms.not(shift(terms, drifts, between).rewrite(condition)));
    }
}
