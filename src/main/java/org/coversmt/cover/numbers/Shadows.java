package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Term;
import org.coversmt.term.linear.LinearAtom;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates a number from conjuncts that are all bounds on it, by Fourier and Motzkin's pairs. Intervals on a line meet if
 * each two do, so each pair can be judged alone, over the integers too. There a pair has an exact shadow if one bound has
 * coefficient 1, can be rounded to one that has, or leaves a gap so wide that Pugh's dark shadow is the real one.
 */
final class Shadows {
    private final NumberJob numbers;
    private final Occurrences occurrences;
    private final List<LinearAtom> lower = new ArrayList<>();
    private final List<LinearAtom> upper = new ArrayList<>();

    private Shadows(Occurrences occurrences) {
        this.numbers = occurrences.numbers;
        this.occurrences = occurrences;
    }

    /** The bounds of a formula, or null if it has other conjuncts. */
    static @Nullable Shadows of(Linearization.NormalForm form) {
        Shadows shadows = new Shadows(form.occurrences);
        for (Term conjunct : form.conjuncts) {
            LinearAtom bound = LinearAtom.ofBound(shadows.numbers.linear, conjunct);
            int side = bound == null ? 0 : form.occurrences.coefficientIn(bound).signum();
            if (bound == null || side == 0) {
                return null;
            }
            (side < 0 ? shadows.lower : shadows.upper)
                    .add(
                            form.occurrences.isInteger()
                                    ? new LinearAtom(
                                            LinearAtom.Relation.AT_MOST_ZERO,
                                            IntegerBounds.overIntegers(shadows.numbers, bound))
                                    : bound);
        }
        return shadows;
    }

    long pairs() {
        return (long) lower.size() * upper.size();
    }

    /** An equivalent formula without the number, or null if some pair has no exact shadow. */
    @Nullable
    Term exact() {
        List<Term> shadows = new ArrayList<>();
        for (LinearAtom below : lower) {
            for (LinearAtom above : upper) {
                Term shadow = exact(below, above);
                if (shadow == null) {
                    return null;
                }
                shadows.add(shadow);
            }
        }
        return numbers.terms.and(shadows);
    }

    /** That an integer's greatest lower bound in the model leaves room below each upper bound, or null if that is false there. */
    @Nullable
    Term darkInModel() {
        LinearAtom greatest = lower.get(0);
        for (LinearAtom below : lower) {
            greatest = numbers.valueOf(limit(below).minus(limit(greatest))).signum() > 0 ? below : greatest;
        }
        List<Term> conjuncts = new ArrayList<>();
        for (LinearAtom below : lower) {
            conjuncts.add(real(below, greatest));
        }
        for (LinearAtom above : upper) {
            Term shadow = exact(greatest, above);
            conjuncts.add(shadow == null ? dark(greatest, above) : shadow);
        }
        Term all = numbers.terms.and(conjuncts);
        return numbers.holds(all) ? all : null;
    }

    private @Nullable Term exact(LinearAtom below, LinearAtom above) {
        numbers.job.spend(below.form().size() + above.form().size());
        if (!occurrences.isInteger() || isUnit(below) || isUnit(above) || real(below, above) == dark(below, above)) {
            return real(below, above);
        }
        LinearAtom floor = above.with(IntegerBounds.tightened(numbers, above.form()));
        LinearAtom ceiling = below.with(IntegerBounds.tightened(numbers, below.form()));
        if (isUnit(floor)
                && (!isUnit(ceiling) || above.form().size() <= below.form().size())) {
            return real(below, floor);
        }
        if (isUnit(ceiling)) {
            return real(ceiling, above);
        }
        return real(ceiling, floor) == dark(ceiling, floor) ? real(ceiling, floor) : null;
    }

    /** That the limit of one bound is below that of another. */
    private Term real(LinearAtom below, LinearAtom above) {
        boolean strict =
                below.relation() == LinearAtom.Relation.NEGATIVE || above.relation() == LinearAtom.Relation.NEGATIVE;
        return numbers.linear.atMostZero(limit(below).minus(limit(above)), strict);
    }

    /** That it is so far below that an integer lies between them, whatever their remainders are. */
    private Term dark(LinearAtom below, LinearAtom above) {
        return numbers.linear.atMostZero(
                limit(below).minus(limit(above)).plus(greatestFraction(below).times(greatestFraction(above))), false);
    }

    private Rational greatestFraction(LinearAtom bound) {
        return Rational.ONE.minus(occurrences.coefficientIn(bound).abs().inverse());
    }

    private boolean isUnit(LinearAtom bound) {
        return occurrences.coefficientIn(bound).isUnit();
    }

    private LinearForm limit(LinearAtom bound) {
        return bound.form().solvedFor(occurrences.number.id());
    }
}
