package org.coversmt.reach.ic3;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.coversmt.arith.LinearForm;
import org.coversmt.arith.Rational;
import org.coversmt.cover.job.Elimination;
import org.coversmt.reach.system.Relation;
import org.coversmt.reach.system.Renaming;
import org.coversmt.reach.system.TransitionSystem;
import org.coversmt.solver.Evaluator;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.RestartingSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Budget;
import org.coversmt.term.Junctions;
import org.coversmt.term.LinearTerms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * The strongest inductive invariant of a simple shape, which IC3 would find only with many frames or not at all: conjuncts of
 * the initial condition, signs of variables, and linear equations between them (after Karr). It starts from false, and is weakened
 * by each state that is initial or one step away, until there is no such state outside it.
 */
final class SimpleInvariant {
    /** The equations take cubic time. */
    private static final int MOST_NUMBERS = 200;

    private final TermFactory terms;
    private final Budget budget;
    private final LinearTerms linear;
    private final Renaming priming;
    private final RestartingSolver initial;
    private final RestartingSolver steps;
    private List<Term> candidates;
    private List<LinearForm> equations = new ArrayList<>();
    private boolean holdsInitially;

    SimpleInvariant(Workspace workspace, TransitionSystem system, Relation relation) {
        terms = workspace.terms();
        budget = workspace.budget();
        linear = new LinearTerms(terms, budget);
        priming = new Renaming(terms, relation.nextOf());
        Term background = terms.and(system.background());
        initial = new RestartingSolver(workspace, List.of(background, system.initial()));
        steps = new RestartingSolver(workspace, List.of(background, relation.formula()));
        Elimination stepSymbols = relation.stepSymbols(system);
        Set<Term> found = new LinkedHashSet<>();
        Junctions.conjuncts(terms, system.initial()).stream().filter(conjunct -> !stepSymbols.isOpen(conjunct)).forEach(found::add);
        for (Symbol variable : system.variables()) {
            Term value = terms.constant(variable);
            if (value.isBool()) {
                found.addAll(List.of(value, terms.not(value)));
            } else if (value.sort().isNumeric()) {
                LinearForm form = LinearForm.of(value.id());
                found.addAll(List.of(linear.atMostZero(form, false), linear.atMostZero(form.negate(), false)));
                equations.add(form);
            }
        }
        equations = equations.size() > MOST_NUMBERS ? new ArrayList<>() : equations;
        equations.add(LinearForm.constant(Rational.ONE));
        candidates = new ArrayList<>(found);
    }

    /** Takes one more state in. Returns the invariant once there is none left, and until then null. */
    @Nullable Term step() {
        List<Term> conjuncts = new ArrayList<>(candidates);
        equations.forEach(equation -> conjuncts.add(linear.isZero(equation)));
        Term invariant = terms.and(conjuncts);
        UnaryOperator<Term> there = holdsInitially ? priming::rewrite : UnaryOperator.identity();
        GroundSolver solver = (holdsInitially ? steps : initial).ready();
        solver.push();
        solver.addAll(List.of(terms.or(invariant, terms.bool(!holdsInitially)), terms.not(there.apply(invariant))));
        boolean leaves = solver.check(List.of());
        if (leaves) { takeIn(new Evaluator(solver.model()), there); }
        solver.pop();
        if (!leaves && holdsInitially) { return invariant; }
        holdsInitially |= !leaves;
        return null;
    }

    void recover() {
        initial.discard();
        steps.discard();
    }

    private void takeIn(Evaluator state, UnaryOperator<Term> there) {
        budget.spend(candidates.size() + equations.size());
        List<LinearForm> remaining = new ArrayList<>();
        LinearForm pivot = null;
        for (LinearForm equation : equations.stream().sorted(Comparator.comparingInt(LinearForm::size)).toList()) {
            Rational error = equation.constantPart();
            for (int i = 0; i < equation.size(); i++) { error = error.plus(equation.coefficient(i).times(state.number(there.apply(linear.leaf(equation, i))))); }
            if (error.isZero() || pivot != null) {
                remaining.add(pivot == null ? equation : equation.plus(pivot, error.negate()));
            } else {
                pivot = equation.times(error.inverse());
            }
        }
        equations = remaining;
        candidates = candidates.stream().filter(candidate -> state.holds(there.apply(candidate))).toList();
    }
}
