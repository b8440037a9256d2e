package org.coversmt.refine.quantifier;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ArrayUtils;
import org.coversmt.axiom.Universal;
import org.coversmt.model.Evaluator;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.linear.LinearTerms;

/** A general axiom, made ready for matching and for evaluation at one tuple after another. */
final class CompiledAxiom {
    final Universal axiom;
    final List<Trigger> triggers;
    final List<Term> disjuncts;

    /** The places of the variables, in an order in which disjuncts can soon be evaluated. */
    final IntVector order = new IntVector();

    /** By the number of variables that have values: the disjuncts that have one just then. */
    final ListMap<Integer, Term> ready = new ListMap<>();

    /** By numeric variable: the terms without variables at which a comparison with it changes its value, and their neighbours. */
    final ListMap<Term, Term> bounds = new ListMap<>();

    CompiledAxiom(TermFactory terms, LinearTerms linear, Universal axiom) {
        this.axiom = axiom;
        triggers = Triggers.of(linear, axiom);
        disjuncts = Junctions.disjuncts(terms, axiom.body());
        Map<Term, Set<Term>> waiting = new LinkedHashMap<>();
        for (Term disjunct : disjuncts) {
            waiting.put(
                    disjunct,
                    axiom.variables().stream()
                            .filter(Subterms.of(disjunct)::contains)
                            .collect(Collectors.toCollection(LinkedHashSet::new)));
        }
        while (!waiting.isEmpty()) {
            Term next = Collections.min(
                            waiting.entrySet(),
                            Comparator.comparingInt(entry -> entry.getValue().size()))
                    .getKey();
            Set<Term> missing = Objects.requireNonNull(waiting.remove(next));
            missing.forEach(variable -> order.add(axiom.variables().indexOf(variable)));
            waiting.values().forEach(others -> others.removeAll(missing));
            ready.add(order.size(), next);
        }
        // A variable that the body does not mention needs a value too, or there would be no tuple to try.
        for (int place = 0; order.size() < axiom.variables().size(); place++) {
            if (!ArrayUtils.contains(order.toArray(), place)) {
                order.add(place);
            }
        }
        Set<Term> dependent = Subterms.depending(List.of(axiom.body()), axiom.variables());
        dependent.stream().filter(Term::isComparison).forEach(comparison -> noteBounds(linear, comparison, dependent));
    }

    private void noteBounds(LinearTerms linear, Term comparison, Set<Term> dependent) {
        LinearForm form = linear.difference(comparison);
        List<Term> open =
                linear.leaves(form).stream().filter(dependent::contains).toList();
        if (open.size() == 1 && open.get(0).isConstant()) {
            Term variable = open.get(0);
            for (Rational offset : List.of(Rational.ZERO, Rational.ONE, Rational.MINUS_ONE)) {
                bounds.add(variable, linear.termOf(form.solvedFor(variable.id()).plus(offset), variable.sort()));
            }
        }
    }

    /** Whether the tables of a model already make the instance at some terms true, so that it would teach nothing now. */
    boolean isSettledAt(KnownTerms known, Term[] binding) {
        Evaluator evaluator = known.at(axiom.variables(), binding);
        int mark = evaluator.mark();
        for (Term disjunct : disjuncts) {
            long guesses = evaluator.guesses();
            if (evaluator.holds(disjunct) && evaluator.guesses() == guesses) {
                return true;
            }
            evaluator.forget(mark);
        }
        return false;
    }
}
