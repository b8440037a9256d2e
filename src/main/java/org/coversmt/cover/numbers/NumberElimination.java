package org.coversmt.cover.numbers;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.cover.job.Conjuncts;
import org.coversmt.simplify.Tidy;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates numeric constants one at a time, each from the conjuncts that mention it. Without a model the result is
 * equivalent. With one it is the case that holds there, one of finitely many. If it is stopped, it goes on where it
 * was.
 */
public final class NumberElimination {
    /** A step may leave this many conjuncts more than it found before a solver is asked which of them are implied. */
    private static final int GROWTH_BEFORE_PRUNING = 4;

    private static final int FEW_CONJUNCTS = 8;
    private static final long TICKS_FOR_PRUNING = 300_000;

    private final NumberJob numbers;
    private final TermFactory terms;
    private Conjuncts conjuncts;
    private boolean linearized;
    private boolean receded;

    public NumberElimination(NumberJob numbers, Term formula) {
        this.numbers = numbers;
        this.terms = numbers.terms;
        conjuncts = new Conjuncts(numbers.job, formula);
    }

    /** The formula as it is now. */
    public Term formula() {
        return conjuncts.formula();
    }

    /** Takes the steps that need no cases and make nothing larger. */
    public void takeCheapSteps() {
        for (Symbol next = conjuncts.takeCheapest(); next != null; next = conjuncts.takeCheapest()) {
            List<Term> local = conjuncts.mentioning(next);
            Occurrences occurrences = new Occurrences(numbers, terms.and(local), terms.constant(next));
            Term result = CheapSteps.byEquation(numbers, occurrences, local);
            if (result == null && numbers.model == null && !waitsForReal(occurrences)) {
                result = CheapSteps.byPairsOfBounds(numbers, occurrences, local, local.size());
            }
            if (result != null) {
                conjuncts.replace(local, result);
            }
        }
    }

    /**
     * Eliminates all that is left, or returns false on finding a number that a function takes and no equation defines.
     */
    public boolean finish() {
        if (!linearized) {
            conjuncts = new Conjuncts(numbers.job, Linearization.of(numbers, formula()));
            linearized = true;
        }
        conjuncts.offerAllAgain();
        takeCheapSteps();
        if (numbers.model == null && !receded && conjuncts.size() > FEW_CONJUNCTS && numbers.job.isOpen(formula())) {
            conjuncts.replace(Recession.idleBounds(numbers, conjuncts.all()), terms.bool(true));
            receded = true;
        }
        conjuncts.offerAllAgain();
        for (Symbol next = conjuncts.takeCheapest(); next != null; next = conjuncts.takeCheapest()) {
            List<Term> local = conjuncts.mentioning(next);
            Occurrences occurrences = new Occurrences(numbers, terms.and(local), terms.constant(next));
            Term result = CheapSteps.byEquation(numbers, occurrences, local);
            if (result == null && occurrences.isUnderFunction()) {
                return false;
            }
            result = result == null ? byCases(occurrences, local) : result;
            if (result != null) {
                conjuncts.replace(local, result);
            }
        }
        return true;
    }

    /** One step, or null if the number must wait until its conjuncts have changed. */
    private @Nullable Term byCases(Occurrences occurrences, List<Term> local) {
        Set<Term> choices = choicesToLift(occurrences);
        if (!choices.isEmpty()) {
            return ChoiceLifting.of(numbers, terms.and(local), choices);
        }
        if (waitsForReal(occurrences)) {
            return null;
        }
        if (numbers.model != null) {
            return new TestPoints(numbers, occurrences).inModel();
        }
        Term shadow = CheapSteps.byPairsOfBounds(numbers, occurrences, local, Long.MAX_VALUE);
        Term result = shadow == null ? new TestPoints(numbers, occurrences).all() : shadow;
        if (shadow != null && result.arity() <= local.size() + GROWTH_BEFORE_PRUNING) {
            return result;
        }
        Term pruned = numbers.job.budget().attempt(TICKS_FOR_PRUNING, () -> Tidy.of(numbers.job.workspace(), result));
        return pruned == null ? result : pruned;
    }

    /**
     * A test point must not depend on the number, so an {@code ite} beside it that has it in a condition moves outwards
     * too. So does an open real one beside an integer, which could not be rounded.
     */
    private Set<Term> choicesToLift(Occurrences occurrences) {
        Set<Term> choices = new HashSet<>(occurrences.isInChoice() ? occurrences.choices : Set.of());
        for (Occurrences.Use use : occurrences.uses) {
            for (Term leaf : numbers.linear.leaves(use.atom().form())) {
                boolean blocksRounding =
                        occurrences.number.sort() == Sort.INT && leaf.sort() == Sort.REAL && numbers.job.isOpen(leaf);
                if (leaf.kind() == Kind.ITE && (blocksRounding || occurrences.mentions(leaf))) {
                    choices.add(leaf);
                }
            }
        }
        return choices;
    }

    /** An integer is rounded against the reals beside it, so those must be kept ones. */
    private boolean waitsForReal(Occurrences occurrences) {
        for (int i = 0; occurrences.number.sort() == Sort.INT && i < occurrences.uses.size(); i++) {
            for (Term leaf :
                    numbers.linear.leaves(occurrences.uses.get(i).atom().form())) {
                if (leaf.sort() == Sort.REAL && numbers.job.isOpen(leaf)) {
                    return true;
                }
            }
        }
        return false;
    }
}
