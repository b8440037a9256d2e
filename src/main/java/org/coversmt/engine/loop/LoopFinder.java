package org.coversmt.engine.loop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.coversmt.evidence.Unrolling;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.number.Rational;
import org.coversmt.solver.Workspace;
import org.coversmt.system.Relation;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/** Finds loops in runs: steps that a run takes twice in a row, by the same literals and moving the state by the same amount. */
final class LoopFinder {
    private static final int LONGEST_PERIOD = 8;

    private final Workspace workspace;
    private final TermFactory terms;
    private final LinearTerms linear;
    private final Relation relation;
    private final Unrolling unrolling;
    private final List<Term> variables;
    private final List<Term> constants;

    LoopFinder(Workspace workspace, Relation relation, Unrolling unrolling) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.relation = relation;
        this.unrolling = unrolling;
        linear = new LinearTerms(terms, workspace.budget());
        variables = relation.nextOf().keySet().stream().map(terms::constant).toList();
        constants = Subterms.symbols(List.of(relation.formula())).stream()
                .filter(Symbol::isFree)
                .map(terms::constant)
                .toList();
    }

    List<Term> state(int step) {
        return variables.stream().map(variable -> unrolling.at(step, variable)).toList();
    }

    /** The loops that end where the steps from {@code start} to {@code end} of a run do, shortest first. */
    List<Loop> find(Model run, int start, int end) {
        Evaluator values = new Evaluator(run);
        List<List<Term>> shapes = new ArrayList<>();
        List<Loop> loops = new ArrayList<>();
        for (int step = end - 1; step >= Math.max(start, end - 2 * LONGEST_PERIOD); step--) {
            Evaluator here = new Evaluator(run);
            for (Term constant : constants) {
                here.bind(constant, values.value(unrolling.at(step, constant)));
            }
            workspace.budget().spend(constants.size());
            List<Term> shape = Shape.of(terms, workspace.budget(), linear, here, relation.formula());
            if (shape == null) {
                break;
            }
            shapes.add(0, shape);
            int period = shapes.size() / 2;
            Loop loop = shapes.subList(0, period).equals(shapes.subList(period, shapes.size()))
                    ? loop(values, step, shapes.subList(0, period))
                    : null;
            if (loop != null && goesOn(loop, values, step)) {
                loops.add(loop);
            }
        }
        return loops;
    }

    /** A loop that soon ends is not worth a step of its own, and may be part of a longer one, which it would hide. */
    private boolean goesOn(Loop loop, Evaluator run, int start) {
        List<Term> before = state(start).stream()
                .map(variable -> Objects.requireNonNull(run.valueTerm(terms, variable)))
                .toList();
        Loop.Use use = loop.between(terms, before, variables);
        return workspace.isSatisfiable(List.of(
                use.formula(),
                terms.equal(use.count(), terms.arithmetic().numeral(Rational.of(LONGEST_PERIOD), Sort.INT))));
    }

    /** The loop of two rounds from a step on, or null if they do not move the state alike. */
    private @Nullable Loop loop(Evaluator run, int start, List<List<Term>> shapes) {
        int period = shapes.size();
        Term round = terms.and(IntStream.range(0, period)
                .mapToObj(step -> unrolling.at(step, terms.and(shapes.get(step))))
                .toList());
        TermIntMap mentioned = Subterms.of(round);
        Map<Term, Rational> drifts = new HashMap<>();
        Set<Term> steady = new LinkedHashSet<>();
        for (int step = 0; step < period; step++) {
            for (Term term : Subterms.of(shapes.get(step)).keys()) {
                if (term.isConstant() && term.sort().isNumeric()) {
                    drifts.put(unrolling.at(step, term), drift(run, term, start + step, period));
                } else if (term.isQuotient()
                        && !drift(run, term.arg(0), start + step, period)
                                .mod(term.arg(1).number())
                                .isZero()) {
                    steady.add(unrolling.at(
                            step,
                            terms.arithmetic().div(term.arg(0), term.arg(1).number())));
                }
            }
        }
        for (Term variable : variables) {
            Term first = unrolling.at(0, variable);
            Term last = unrolling.at(period, variable);
            if (mentioned.contains(first)
                    && mentioned.contains(last)
                    && (variable.sort().isNumeric()
                            ? !Objects.equals(drifts.get(first), drifts.get(last))
                            : run.value(unrolling.at(start, variable))
                                    != run.value(unrolling.at(start + period, variable)))) {
                return null;
            }
            Rational drift = drifts.getOrDefault(first, drifts.getOrDefault(last, Rational.ZERO));
            drifts.putAll(Map.of(first, drift, last, drift));
        }
        drifts.values().removeIf(Rational::isZero);
        return new Loop(
                round,
                drifts,
                IntStream.rangeClosed(0, period).mapToObj(this::state).toList(),
                List.copyOf(steady));
    }

    private Rational drift(Evaluator run, Term number, int step, int period) {
        return run.number(unrolling.at(step + period, number)).minus(run.number(unrolling.at(step, number)));
    }

    /** That the steps from one on are a round of a loop. */
    Term roundAt(Loop loop, int start) {
        Map<Term, Term> shifted = new HashMap<>();
        for (int step = 0; step < loop.period(); step++) {
            for (Term constant : constants) {
                shifted.put(unrolling.at(step, constant), unrolling.at(start + step, constant));
            }
        }
        List<Term> conditions = new ArrayList<>(List.of(new Substitution(terms, shifted).rewrite(loop.round())));
        TermIntMap mentioned = Subterms.of(loop.round());
        for (Term variable : variables) {
            Term last = unrolling.at(loop.period(), variable);
            if (mentioned.contains(last)) {
                conditions.add(terms.equal(
                        unrolling.at(start + loop.period(), variable),
                        loop.moved(
                                terms,
                                unrolling.at(start, variable),
                                last,
                                terms.arithmetic().numeral(Rational.ONE, Sort.INT))));
            }
        }
        return terms.and(conditions);
    }
}
