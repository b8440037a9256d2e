package org.coversmt.engine.loop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.coversmt.model.Evaluator;
import org.coversmt.number.Rational;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * Some steps that can be repeated with every number moved on by a constant in each round. The conditions on a round are convex, so if
 * they hold of the first and the last, they hold of all between.
 *
 * @param round the conditions, over copies of the symbols for each step
 * @param drifts how far each numeric copy moves from one round to the next, if at all
 * @param states the copies of the state variables, before each step and after the last
 * @param steady quotients that are linear in the round only while they stay the same
 */
record Loop(Term round, Map<Term, Rational> drifts, List<List<Term>> states, List<Term> steady) {
    /** Rounds of a loop at one place in a run, over copies of its own. */
    record Use(Loop loop, Term formula, Term count, Map<Term, Term> copies) {
        /** A variable before a step of some round, given a model's first round. */
        Term value(TermFactory terms, Evaluator model, int step, int variable, Term number) {
            Term copy = loop.states.get(step).get(variable);
            return loop.moved(
                    terms,
                    Objects.requireNonNull(model.valueTerm(terms, Objects.requireNonNull(copies.get(copy)))),
                    copy,
                    number);
        }
    }

    int period() {
        return states.size() - 1;
    }

    /** One or more rounds from a state to another. */
    Use between(TermFactory terms, List<Term> before, List<Term> after) {
        Arithmetic arithmetic = terms.arithmetic();
        Term one = arithmetic.numeral(Rational.ONE, Sort.INT);
        Term count = terms.variable("rounds", Sort.INT);
        Map<Term, Term> first = new HashMap<>();
        Map<Term, Term> last = new HashMap<>();
        List<Term> conditions = new ArrayList<>(List.of(arithmetic.lessEqual(one, count)));
        for (int i = 0; i < before.size(); i++) {
            first.put(states.get(0).get(i), before.get(i));
            first.put(
                    states.get(period()).get(i),
                    moved(terms, before.get(i), states.get(0).get(i), one));
            conditions.add(terms.equal(
                    after.get(i), moved(terms, before.get(i), states.get(0).get(i), count)));
        }
        for (Symbol symbol :
                Subterms.symbols(Stream.concat(Stream.of(round), states.stream().flatMap(List::stream))
                        .toList())) {
            Term copy = terms.constant(symbol);
            if (symbol.isFree()) {
                last.put(
                        copy,
                        moved(
                                terms,
                                first.computeIfAbsent(copy, absent -> terms.variable(symbol.name(), symbol.range())),
                                copy,
                                arithmetic.subtract(count, one)));
            }
        }
        Substitution inFirst = new Substitution(terms, first);
        Substitution inLast = new Substitution(terms, last);
        conditions.addAll(List.of(inFirst.rewrite(round), inLast.rewrite(round)));
        steady.forEach(quotient -> conditions.add(terms.equal(inFirst.rewrite(quotient), inLast.rewrite(quotient))));
        return new Use(this, terms.and(conditions), count, first);
    }

    /** A value after some rounds, in each of which it moves as a copy does. */
    Term moved(TermFactory terms, Term value, Term copy, Term rounds) {
        Rational drift = drifts.get(copy);
        Arithmetic arithmetic = terms.arithmetic();
        return drift == null
                ? value
                : arithmetic.add(
                        value,
                        arithmetic.multiply(drift, value.sort() == Sort.REAL ? arithmetic.toReal(rounds) : rounds));
    }
}
