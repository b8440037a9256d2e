package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Substitution;
import org.coversmt.term.Term;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.linear.LinearAtom;
import org.jspecify.annotations.Nullable;

/** The ways to eliminate an integer whose test points would walk remainders, with that walk as the last resort. */
final class IntegerSplit {
    /** So few remainders are cheaper than any search for a way around them. */
    static final int FEW_REMAINDERS = 3;

    /** Each negated congruence that is turned into bounds adds an integer, so there must be an end to that. */
    private static final int MOST_NEW_INTEGERS = 64;

    private final NumberJob numbers;
    private final Rational mostRemainders;
    private int newIntegers;

    /** Without a model, no step walks more remainders than this. */
    IntegerSplit(NumberJob numbers, int mostRemainders) {
        this.numbers = numbers;
        this.mostRemainders = Rational.of(mostRemainders);
    }

    /** A formula that is a step nearer to being without the number, or null if that takes too many remainders. */
    @Nullable
    Term step(Linearization.NormalForm form) {
        TestPoints points = new TestPoints(form);
        Rational remainders = points.remainders();
        Term negation = Congruences.first(form, false);
        if (negation != null && newIntegers++ < MOST_NEW_INTEGERS) {
            return Congruences.asBounds(form, negation);
        }
        boolean few = remainders.compareTo(Rational.of(FEW_REMAINDERS)) <= 0;
        Term result = numbers.model == null || few ? null : inModel(form);
        if (result == null) {
            result = FewValues.ofSlab(
                    form,
                    numbers.model == null && remainders.compareTo(mostRemainders) > 0 ? mostRemainders : remainders);
        }

        return result == null && (numbers.model != null || remainders.compareTo(mostRemainders) <= 0)
                ? points.cases()
                : result;
    }

    private @Nullable Term inModel(Linearization.NormalForm form) {
        Shadows shadows = Shadows.of(form);
        if (shadows != null) {
            return shadows.darkInModel();
        }
        Map<Term, Term> values = new HashMap<>();
        List<Term> conjuncts = new ArrayList<>();
        for (Occurrences.Use use : form.occurrences.uses) {
            boolean holds = numbers.holds(use.term());
            values.put(use.term(), numbers.terms.bool(holds));
            if (holds ? use.positive() : use.negative()) {
                conjuncts.add(literal(use, holds));
            }
        }
        conjuncts.add(new Substitution(numbers.terms, values, numbers.job.budget()).rewrite(form.occurrences.formula));
        Term literals = numbers.terms.and(conjuncts);
        return new HashSet<>(Junctions.conjuncts(numbers.terms, literals)).equals(new HashSet<>(form.conjuncts))
                ? null
                : literals;
    }

    /** A disequation gives way to the side that the model takes. */
    private Term literal(Occurrences.Use use, boolean holds) {
        if (holds || use.atom().relation() != LinearAtom.Relation.ZERO) {
            return numbers.terms.withSign(use.term(), holds);
        }
        LinearForm form = use.atom().form();
        return numbers.linear.atMostZero(numbers.valueOf(form).signum() < 0 ? form : form.negate(), true);
    }
}
