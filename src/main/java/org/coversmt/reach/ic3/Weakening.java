package org.coversmt.reach.ic3;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.coversmt.model.Evaluator;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.RestartingSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Budget;
import org.coversmt.term.LinearTerms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * The strongest conjunction of some candidates and of linear equations (after Karr) that holds of some states and is
 * kept by steps. It starts from false, and is weakened by each state that is one of those or one step away, until none
 * is outside it.
 */
final class Weakening {
    private final TermFactory terms;
    private final Budget budget;
    private final LinearTerms linear;
    private final UnaryOperator<Term> source;
    private final UnaryOperator<Term> target;
    private final RestartingSolver start;
    private final RestartingSolver steps;
    private List<Term> candidates;
    private List<LinearForm> equations = new ArrayList<>();
    private boolean holdsAtStart;

    /**
     * The steps lead from the state as {@code source} writes it to that of {@code target}, one of which renames
     * nothing.
     */
    Weakening(
            Workspace workspace,
            Term start,
            Term steps,
            UnaryOperator<Term> source,
            UnaryOperator<Term> target,
            List<Term> candidates,
            List<Term> numbers) {
        terms = workspace.terms();
        budget = workspace.budget();
        linear = new LinearTerms(terms, budget);
        this.source = source;
        this.target = target;
        this.start = new RestartingSolver(workspace, List.of(start));
        this.steps = new RestartingSolver(workspace, List.of(steps));
        this.candidates = candidates;
        numbers.forEach(number -> equations.add(LinearForm.of(number.id())));
        equations.add(LinearForm.constant(Rational.ONE));
    }

    /** Takes one more state in. Returns the conjunction once there is none left, and until then null. */
    @Nullable
    Term step() {
        List<Term> conjuncts = new ArrayList<>(candidates);
        equations.forEach(equation -> conjuncts.add(linear.isZero(equation)));
        Term all = terms.and(conjuncts);
        UnaryOperator<Term> there = holdsAtStart ? target : UnaryOperator.identity();
        GroundSolver solver = (holdsAtStart ? steps : start).ready();
        // Equations through a few arbitrary points have large coefficients, which make integers hard to find.
        if (!equations.isEmpty()) {
            solver.allowFractions();
        }
        solver.push();
        solver.addAll(List.of(holdsAtStart ? source.apply(all) : terms.bool(true), terms.not(there.apply(all))));
        boolean leaves = solver.check(List.of());
        if (leaves) {
            takeIn(new Evaluator(solver.model()), there);
        }
        solver.pop();
        if (!leaves && holdsAtStart) {
            return all;
        }
        holdsAtStart |= !leaves;
        return null;
    }

    /** Follows a step that was stopped, and may have left a scope open. */
    void recover() {
        start.discard();
        steps.discard();
    }

    private void takeIn(Evaluator state, UnaryOperator<Term> there) {
        budget.spend(candidates.size() + equations.size());
        List<LinearForm> remaining = new ArrayList<>();
        LinearForm pivot = null;
        for (LinearForm equation : equations.stream()
                .sorted(Comparator.comparingInt(LinearForm::size))
                .toList()) {
            Rational error = equation.constantPart();
            for (int i = 0; i < equation.size(); i++) {
                error = error.plus(equation.coefficient(i).times(state.number(there.apply(linear.leaf(equation, i)))));
            }
            if (error.isZero() || pivot != null) {
                remaining.add(pivot == null ? equation : equation.plus(pivot, error.negate()));
            } else {
                pivot = equation.times(error.inverse());
            }
        }
        List<Term> holding = candidates.stream()
                .filter(candidate -> state.holds(there.apply(candidate)))
                .toList();
        // A state with fractions can seem to be outside and yet satisfy everything. Giving some up is always right.
        boolean stuck = pivot == null && holding.size() == candidates.size();
        candidates = stuck && equations.isEmpty() ? List.of() : holding;
        equations = stuck ? List.of() : remaining;
    }
}
