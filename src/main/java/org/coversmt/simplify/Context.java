package org.coversmt.simplify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.coversmt.model.Evaluator;
import org.coversmt.sat.SatSolver;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.RestartingSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.Budget;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** What may be assumed at the subterm in hand, with a solver that answers questions about it within a counted effort. */
final class Context {
    private static final long TICKS_PER_QUESTION = 400_000;
    private static final int CONFLICTS_PER_QUESTION = 200;

    final Workspace workspace;
    final TermFactory terms;
    private final Budget budget;
    private final RestartingSolver solver;
    private final Term given;
    private final List<Term> assumed = new ArrayList<>();
    private long lastTick;

    Context(Workspace workspace, Term given) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.budget = workspace.budget();
        this.given = given;
        solver = new RestartingSolver(workspace, given.isTrue() ? List.of() : List.of(given));
    }

    /** Starts a stage of the work. */
    void allow(long ticks) {
        lastTick = budget.ticks() + ticks;
    }

    long ticksLeft() {
        return Math.max(0, lastTick - budget.ticks());
    }

    boolean isExhausted() {
        return budget.ticks() > lastTick;
    }

    int mark() {
        return assumed.size();
    }

    void assume(Term formula) {
        assumed.add(formula);
    }

    void forget(int mark) {
        assumed.subList(mark, assumed.size()).clear();
    }

    /** All that may be assumed, in a new list. */
    List<Term> formulas() {
        List<Term> formulas = new ArrayList<>(assumed);
        formulas.add(given);
        return formulas;
    }

    /** The solver, for questions that must be answered whatever they take. */
    GroundSolver solver() {
        return solver.ready();
    }

    /** Whether a formula has been shown to be false here. */
    boolean refutes(Term formula) {
        budget.spend(assumed.size());
        assumed.add(formula);
        boolean refuted =
                attempt(assumed, TICKS_PER_QUESTION, CONFLICTS_PER_QUESTION) == SatSolver.Outcome.UNSATISFIABLE;
        assumed.remove(assumed.size() - 1);
        return refuted;
    }

    /** True or false, if a formula has been shown to be that here, and otherwise the formula. */
    Term decided(Term formula) {
        if (formula.isValue() || isExhausted()) {
            return formula;
        }
        return refutes(formula) ? terms.bool(false) : refutes(terms.not(formula)) ? terms.bool(true) : formula;
    }

    /** The numeral that a number has been shown to equal here, or null. */
    @Nullable
    Term onlyValue(Term number) {
        Term twin = terms.variable("value", number.sort());
        assumed.add(terms.equal(twin, number));
        boolean found = attempt(assumed, TICKS_PER_QUESTION, CONFLICTS_PER_QUESTION) == SatSolver.Outcome.SATISFIABLE;
        assumed.remove(assumed.size() - 1);
        Term value = found ? new Evaluator(solver.ready().model()).valueTerm(terms, twin) : null;
        return value != null && refutes(terms.not(terms.equal(number, value))) ? value : null;
    }

    /** Whether some formulas have a model, as far as so many ticks and conflicts can tell. */
    SatSolver.Outcome attempt(List<Term> formulas, long ticks, long conflicts) {
        SatSolver.Outcome outcome = budget.attempt(ticks, new Supplier<SatSolver.Outcome>() {
            @Override
            public SatSolver.Outcome get() {
                try {
                    return solver.ready().checkBriefly(formulas, conflicts);
                } catch (LimitReached stopped) {
                    if (stopped.limit() != LimitReached.Limit.INCOMPLETE) {
                        throw stopped;
                    }
                    return SatSolver.Outcome.CONFLICT_LIMIT;
                }
            }
        });
        return outcome == null ? SatSolver.Outcome.CONFLICT_LIMIT : outcome;
    }
}
