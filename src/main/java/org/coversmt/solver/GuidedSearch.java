package org.coversmt.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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

    /** The calls that have been unfolded, each equated with its body. */
    private final List<Term> equations = new ArrayList<>();

    // Both are about the problem of one search with products.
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
        SatSolver.Outcome outcome = hasCalls() ? SatSolver.Outcome.CONFLICT_LIMIT : search(List.of(), conflictLimit);
        return outcome == SatSolver.Outcome.CONFLICT_LIMIT && hasCalls() ? withCalls(conflictLimit) : outcome;
    }

    private boolean hasCalls() {
        return solver.given().stream().anyMatch(Term::hasCalls);
    }

    /** It stops without an answer only when instances of axioms have brought new calls. */
    private SatSolver.Outcome withProducts(List<Term> guesses) {
        int known = solver.instancesWithCalls();
        factors = null;
        isFinite = null;
        for (int turn = 1; ; turn++) {
            long conflicts = (long) FIRST_CONFLICTS * turn * turn;
            SatSolver.Outcome outcome = solver.hasProducts()
                    ? solver.searchUnder(guesses, conflicts, FIRST_ROUNDS * turn)
                    : solver.searchUnder(guesses, Long.MAX_VALUE, Integer.MAX_VALUE);
            if (outcome != SatSolver.Outcome.CONFLICT_LIMIT || solver.instancesWithCalls() != known) {
                return outcome;
            }
            if (hasSmallModel(guesses, 2 * conflicts, FIRST_ROUNDS * turn)) {
                return SatSolver.Outcome.SATISFIABLE;
            }
            if (solver.instancesWithCalls() != known) {
                return outcome;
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

    /** The formulas that the products of a model come from. */
    private List<Term> problem(List<Term> guesses) {
        return Stream.of(solver.given(), equations, guesses)
                .flatMap(List::stream)
                .toList();
    }

    private void unfold(List<Term> guesses) {
        List<Term> more = unfoldings.unfold(guesses);
        equations.addAll(more);
        solver.addLemmas(more);
    }

    private boolean hasSmallModel(List<Term> guesses, long conflicts, int widenings) {
        SmallFactors search = factors == null ? new SmallFactors(workspace, problem(guesses)) : factors;
        factors = search;
        List<Term> values = search.search(conflicts, widenings);
        if (values == null) {
            return false;
        }
        solver.addLemmas(search.lemmas());
        return !values.isEmpty()
                && solver.searchUnder(
                                Stream.concat(guesses.stream(), values.stream()).toList(), Long.MAX_VALUE, widenings)
                        == SatSolver.Outcome.SATISFIABLE;
    }

    /** Whether every factor is an integer that the linear part bounds. Tangents then run out. */
    private boolean isFinite() {
        if (isFinite == null) {
            TermFactory terms = workspace.terms();
            List<Term> leaves = Subterms.of(problem(List.of())).keys().stream()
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
            linear.addAll(problem(List.of()));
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
                unfold(List.of(never));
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

    /** The answer, or null once more has been unfolded, or instances of axioms have brought new calls. */
    private SatSolver.@Nullable Outcome round(long conflictLimit, int number) {
        List<Term> guesses = unfoldings.guesses();
        int known = solver.instancesWithCalls();
        SatSolver.Outcome outcome = search(guesses, conflictLimit);
        if (outcome != SatSolver.Outcome.UNSATISFIABLE) {
            return solver.instancesWithCalls() == known ? outcome : null;
        }
        List<Term> blamed = new ArrayList<>(solver.failed(guesses));
        if (blamed.isEmpty() || search(List.of(), conflictLimit) == SatSolver.Outcome.UNSATISFIABLE) {
            return outcome;
        }
        // A call that no refutation blames may still be the one that a proof needs.
        blamed.addAll(number % 4 == 3 ? guesses.subList(0, 1) : List.of());
        unfold(blamed);
        return null;
    }

    private SatSolver.Outcome search(List<Term> guesses, long conflictLimit) {
        return conflictLimit == Long.MAX_VALUE
                ? withProducts(guesses)
                : solver.searchUnder(guesses, conflictLimit, FIRST_ROUNDS);
    }
}
