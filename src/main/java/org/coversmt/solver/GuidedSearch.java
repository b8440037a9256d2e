package org.coversmt.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.coversmt.number.Rational;
import org.coversmt.sat.SatSolver;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.SumOfProducts;
import org.jspecify.annotations.Nullable;

/**
 * One check of formulas with products or recursive functions. Lemmas alone may refute those, but seldom lead to a model, so searches without
 * guesses take turns with searches under guesses that would make a candidate right. The effort is counted.
 */
final class GuidedSearch {
    private static final long MOST_TICKS = 40_000_000;
    private static final int MOST_UNFOLDINGS = 20_000;
    private static final int FIRST_CONFLICTS = 500;
    private static final int FIRST_ROUNDS = 6;

    private final Workspace workspace;
    private final GroundSolver solver;
    private final long firstTick;
    private final Unfoldings unfoldings;
    private @Nullable SmallFactors factors;
    private @Nullable Boolean isFinite;

    GuidedSearch(Workspace workspace, GroundSolver solver) {
        this.workspace = workspace;
        this.solver = solver;
        firstTick = workspace.budget().ticks();
        unfoldings = new Unfoldings(workspace);
    }

    /** With a limit on conflicts, it only has one short try. */
    SatSolver.Outcome run(long conflictLimit) {
        if (solver.given().stream().anyMatch(Term::hasCalls)) {
            return withCalls(conflictLimit);
        }
        return conflictLimit == Long.MAX_VALUE
                ? withProducts(List.of())
                : solver.searchUnder(List.of(), conflictLimit, FIRST_ROUNDS);
    }

    private SatSolver.Outcome withProducts(List<Term> guesses) {
        for (int turn = 1; ; turn++) {
            long conflicts = (long) FIRST_CONFLICTS * turn * turn;
            SatSolver.Outcome outcome = solver.searchUnder(guesses, conflicts, FIRST_ROUNDS * turn);
            if (outcome != SatSolver.Outcome.CONFLICT_LIMIT) {
                return outcome;
            }
            if (!solver.hasProducts()) {
                return solver.searchUnder(guesses, Long.MAX_VALUE, Integer.MAX_VALUE);
            }
            if (guesses.isEmpty() && hasSmallModel(2 * conflicts, FIRST_ROUNDS * turn)) {
                return SatSolver.Outcome.SATISFIABLE;
            }
            workspace.budget().report("products, turn " + turn);
            if (isOverdue() && !isFinite()) {
                throw new LimitReached("neither lemmas nor small values decide the products");
            }
        }
    }

    private boolean isOverdue() {
        return workspace.budget().ticks() - firstTick > MOST_TICKS;
    }

    private boolean hasSmallModel(long conflicts, int widenings) {
        SmallFactors search = factors == null ? new SmallFactors(workspace, solver.given()) : factors;
        factors = search;
        List<Term> values = search.search(conflicts, widenings);
        if (values == null) {
            return false;
        }
        solver.addLemmas(search.lemmas());
        return !values.isEmpty()
                && solver.searchUnder(values, Long.MAX_VALUE, widenings) == SatSolver.Outcome.SATISFIABLE;
    }

    /** Whether every factor is an integer that the linear part bounds. Tangents then run out. */
    private boolean isFinite() {
        if (isFinite == null) {
            TermFactory terms = workspace.terms();
            List<Term> leaves = Subterms.of(solver.given()).keys().stream()
                    .filter(Term::isNonlinear)
                    .flatMap(term -> term.args().stream())
                    .flatMap(factor -> SumOfProducts.of(factor).summands().keySet().stream())
                    .flatMap(List::stream)
                    .filter(leaf -> !leaf.isNonlinear())
                    .distinct()
                    .toList();
            Term huge = terms.arithmetic().numeral(Rational.of(BigInteger.ONE.shiftLeft(Long.SIZE * 4)), Sort.INT);
            GroundSolver linear =
                    new GroundSolver(workspace.withoutGeneralAxioms().withOpaqueProducts());
            linear.addAll(solver.given());
            isFinite = leaves.stream()
                    .allMatch(leaf -> leaf.sort() == Sort.INT
                            && linear.refutesQuickly(
                                    List.of(terms.or(
                                            terms.arithmetic().less(huge, leaf),
                                            terms.arithmetic()
                                                    .less(
                                                            leaf,
                                                            terms.arithmetic().negate(huge)))),
                                    FIRST_CONFLICTS));
        }
        return isFinite;
    }

    private SatSolver.Outcome withCalls(long conflictLimit) {
        Term never = workspace.terms().bool(false);
        for (int round = 0; conflictLimit == Long.MAX_VALUE || round < FIRST_ROUNDS; round++) {
            unfoldings.note(solver.given());
            while (unfoldings.guesses().contains(never) && unfoldings.count() <= MOST_UNFOLDINGS) {
                solver.addLemmas(unfoldings.unfold(List.of(never)));
            }
            if (unfoldings.count() > MOST_UNFOLDINGS || isOverdue()) {
                if (conflictLimit != Long.MAX_VALUE) {
                    break;
                }
                if (withProducts(List.of()) == SatSolver.Outcome.UNSATISFIABLE) {
                    return SatSolver.Outcome.UNSATISFIABLE;
                }
                throw new LimitReached("no answer after unfolding " + unfoldings.count() + " recursive calls");
            }
            workspace.budget().report(unfoldings.count() + " calls unfolded");
            SatSolver.Outcome outcome = round(conflictLimit, round);
            if (outcome != null) {
                return outcome;
            }
        }
        return SatSolver.Outcome.CONFLICT_LIMIT;
    }

    /** The answer, or null once more has been unfolded. */
    private SatSolver.@Nullable Outcome round(long conflictLimit, int number) {
        List<Term> guesses = unfoldings.guesses();
        // Instances of axioms may bring new calls.
        long known = solver.given().stream().filter(Term::hasCalls).count();
        SatSolver.Outcome outcome = search(guesses, conflictLimit);
        if (outcome == SatSolver.Outcome.SATISFIABLE
                && solver.given().stream().filter(Term::hasCalls).count() == known) {
            return outcome;
        }
        if (outcome != SatSolver.Outcome.UNSATISFIABLE) {
            return outcome == SatSolver.Outcome.CONFLICT_LIMIT ? outcome : null;
        }
        List<Term> blamed = new ArrayList<>(solver.failed(guesses));
        if (blamed.isEmpty() || search(List.of(), conflictLimit) == SatSolver.Outcome.UNSATISFIABLE) {
            return outcome;
        }
        // A call that no refutation blames may still be the one that a proof needs.
        blamed.addAll(number % 4 == 3 ? guesses.subList(0, 1) : List.of());
        solver.addLemmas(unfoldings.unfold(blamed));
        return null;
    }

    private SatSolver.Outcome search(List<Term> guesses, long conflictLimit) {
        return conflictLimit == Long.MAX_VALUE
                ? withProducts(guesses)
                : solver.searchUnder(guesses, conflictLimit, FIRST_ROUNDS);
    }
}
