package org.coversmt.cover.numbers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.cover.job.Conjuncts;
import org.coversmt.number.Rational;
import org.coversmt.simplify.Pruning;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates numeric constants one at a time, each from the conjuncts that mention it. Without a model the result is
 * equivalent. With one it is the case that holds there, one of finitely many. If it is stopped, it goes on where it was.
 *
 * <p>A step that would leave or walk remainders is put off, since eliminating another number often spares it.
 */
public final class NumberElimination {
    /** As many remainders as a person would list. */
    public static final int FEW_REMAINDERS = IntegerSplit.FEW_REMAINDERS;

    /** A step may leave this many conjuncts more than it found before a solver is asked which of them are implied. */
    private static final int GROWTH_BEFORE_PRUNING = 4;

    private static final int FEW_CONJUNCTS = 8;
    private static final long TICKS_FOR_PRUNING = 300_000;

    /** What a step that was put off would do, the most urgent first. */
    private enum Errand {
        SOLVE_EQUATION,
        SOLVE_CONGRUENCE,
        SPLIT
    }

    private record Delay(Errand errand, Rational cost) {
        boolean precedes(Delay other) {
            return errand == other.errand ? cost.compareTo(other.cost) < 0 : errand.compareTo(other.errand) < 0;
        }
    }

    private final NumberJob numbers;
    private final TermFactory terms;
    private final IntegerSplit split;
    private final Map<Symbol, Delay> delays = new LinkedHashMap<>();
    private Conjuncts conjuncts;
    private boolean linearized;
    private boolean receded;
    private boolean stuck;

    /** Without a model, the elimination gives up where one step would walk more remainders than so many. */
    public NumberElimination(NumberJob numbers, Term formula, int mostRemainders) {
        this.numbers = numbers;
        this.terms = numbers.terms;
        split = new IntegerSplit(numbers, mostRemainders);
        conjuncts = new Conjuncts(numbers.job, formula);
    }

    /** The formula as it is now. */
    public Term formula() {
        return conjuncts.formula();
    }

    /** Takes the steps that need no cases and make nothing larger. */
    public void takeCheapSteps() {
        takeSteps(false);
    }

    /**
     * Eliminates all that is left. Returns null on finding a number that a function takes and no equation defines, or too many
     * remainders.
     */
    public @Nullable Term finish() {
        if (!linearized) {
            conjuncts = new Conjuncts(numbers.job, Linearization.of(numbers, formula()));
            linearized = true;
        }
        takeSteps(false);
        if (numbers.model == null && !receded && conjuncts.size() > FEW_CONJUNCTS && numbers.job.isOpen(formula())) {
            conjuncts.replace(Recession.idleBounds(numbers, conjuncts.all()), terms.bool(true));
            receded = true;
        }
        takeSteps(true);
        return stuck ? null : numbers.job.elimination().requireKept(formula());
    }

    private void takeSteps(boolean withCases) {
        conjuncts.offerAllAgain();
        delays.clear();
        stuck = false;
        while (!stuck) {
            Symbol offered = conjuncts.takeCheapest();
            Symbol next = offered == null ? mostUrgent() : offered;
            if (next == null) {
                return;
            }
            delays.remove(next);
            List<Term> local = conjuncts.mentioning(next);
            Term before = terms.and(local);
            Term after = local.isEmpty()
                    ? null
                    : step(new Occurrences(numbers, before, terms.constant(next)), local, withCases, offered == null);
            if (after == before) {
                throw new IllegalStateException("a step changed nothing for " + next);
            }
            if (after != null) {
                conjuncts.replace(local, after);
            }
        }
    }

    private @Nullable Symbol mostUrgent() {
        Map.Entry<Symbol, Delay> best = null;
        numbers.job.spend(delays.size());
        for (Map.Entry<Symbol, Delay> entry : delays.entrySet()) {
            best = best == null || entry.getValue().precedes(best.getValue()) ? entry : best;
        }
        return best == null ? null : best.getKey();
    }

    /** What the conjuncts become, or null if the number must wait. A step that is {@code due} is not put off again. */
    private @Nullable Term step(Occurrences occurrences, List<Term> local, boolean withCases, boolean due) {
        Solution solution = Solution.find(occurrences, local);
        if (solution != null) {
            return due || solution.modulus().isOne()
                    ? solution.substituted()
                    : putOff(occurrences, Errand.SOLVE_EQUATION, solution.modulus());
        }
        Linearization.NormalForm form = Linearization.normalForm(occurrences);
        if (form == null) {
            stuck = withCases && occurrences.obstacle() == Occurrences.Obstacle.FUNCTION;
            return withCases ? Linearization.towardsNormalForm(occurrences) : null;
        }
        Term congruence = Congruences.first(form, true);
        if (congruence != null) {
            return due
                    ? Congruences.solved(form)
                    : putOff(occurrences, Errand.SOLVE_CONGRUENCE, Congruences.modulusLeft(form, congruence));
        }
        if (withCases) {
            return byCases(form, due);
        }
        return numbers.model == null ? shadow(form, local.size()) : null;
    }

    private @Nullable Term byCases(Linearization.NormalForm form, boolean due) {
        int size = form.conjuncts.size();
        Term result = numbers.model == null ? shadow(form, Long.MAX_VALUE) : null;
        if (result != null) {
            return result.arity() <= size + GROWTH_BEFORE_PRUNING ? result : pruned(result);
        }
        TestPoints points = new TestPoints(form);
        if (points.remainders().isOne()) {
            return pruned(points.cases());
        }
        result = numbers.model == null ? null : shadow(form, size);
        if (result != null || !due) {
            return result != null ? result : putOff(form.occurrences, Errand.SPLIT, points.remainders());
        }
        result = split.step(form);
        stuck = result == null;
        // Pruning could take back a step that only prepares the next.
        return result == null || Subterms.of(result).contains(form.occurrences.number) ? result : pruned(result);
    }

    private static @Nullable Term shadow(Linearization.NormalForm form, long mostPairs) {
        Shadows shadows = Shadows.of(form);
        return shadows == null || shadows.pairs() > mostPairs ? null : shadows.exact();
    }

    private Term pruned(Term cases) {
        // What is finished goes straight to the simplifier, unless this is only a step of another method.
        boolean isFinal = numbers.job.nesting() == 0 && !numbers.job.isOpen(cases);
        Term pruned = numbers.model != null || isFinal
                ? null
                : numbers.job
                        .budget()
                        .attempt(TICKS_FOR_PRUNING, () -> Pruning.of(numbers.job.workspace(), cases, null));
        return pruned == null ? cases : pruned;
    }

    private @Nullable Term putOff(Occurrences occurrences, Errand errand, Rational cost) {
        delays.put(occurrences.number.symbol(), new Delay(errand, cost));
        return null;
    }
}
