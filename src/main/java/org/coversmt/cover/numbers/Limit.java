package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.linear.LinearAtom;
import org.jspecify.annotations.Nullable;

/**
 * Where a literal comes to hold as a number moves in from infinity.
 *
 * @param use the literal's atom
 * @param sign whether the literal is the atom or its negation
 * @param value the number at which it comes to hold
 * @param strict whether it holds only just past that
 * @param scale for an integer, what the value must be multiplied by to be integral
 */
record Limit(Occurrences.Use use, boolean sign, LinearForm value, boolean strict, Rational scale) {
    /** The lower limits if {@code side} is 1, and the upper ones if it is -1. Atoms that also have the number in a leaf give none. */
    static List<Limit> all(Occurrences occurrences, int side) {
        List<Limit> found = new ArrayList<>();
        for (Occurrences.Use use : occurrences.uses) {
            LinearAtom atom = use.atom();
            if (occurrences.isNestedIn(atom.form())) {
                continue;
            }
            boolean bounds = occurrences.coefficientIn(atom).signum() != side;
            if (atom.relation() == LinearAtom.Relation.ZERO) {
                LinearForm inwards = bounds ? atom.form() : atom.form().negate();
                if (use.positive()) {
                    found.add(of(occurrences, use, true, new LinearAtom(LinearAtom.Relation.AT_MOST_ZERO, inwards)));
                }
                if (use.negative()) {
                    found.add(of(occurrences, use, false, new LinearAtom(LinearAtom.Relation.NEGATIVE, inwards)));
                }
            } else if (atom.isOrder() && (bounds ? use.positive() : use.negative())) {
                found.add(of(occurrences, use, bounds, bounds ? atom : atom.opposite()));
            }
        }
        return found;
    }

    private static Limit of(Occurrences occurrences, Occurrences.Use use, boolean sign, LinearAtom bound) {
        int variable = occurrences.number.id();
        if (!occurrences.isInteger()) {
            return new Limit(
                    use,
                    sign,
                    bound.form().solvedFor(variable),
                    bound.relation() == LinearAtom.Relation.NEGATIVE,
                    Rational.ONE);
        }
        LinearForm form = IntegerBounds.overIntegers(occurrences.numbers, bound);
        form = isEquation(use, sign) ? form : IntegerBounds.tightened(occurrences.numbers, form);
        return new Limit(
                use,
                sign,
                form.solvedFor(variable),
                false,
                form.coefficientOf(variable).abs());
    }

    private static boolean isEquation(Occurrences.Use use, boolean sign) {
        return sign && use.atom().relation() == LinearAtom.Relation.ZERO;
    }

    /** Whether the literal holds at its limit alone. */
    boolean isEquation() {
        return isEquation(use, sign);
    }

    /** Of the limits whose literals hold in the model, an equation or else the last one passed; null if there is none. */
    static @Nullable Limit nearestInModel(Occurrences occurrences, List<Limit> limits, int side) {
        Limit nearest = null;
        Rational least = Rational.ZERO;
        for (Limit limit : limits) {
            Rational gap = limit.gapInModel(occurrences, side);
            if (occurrences.numbers.holds(limit.use.term()) != limit.sign || gap.signum() < 0) {
                continue;
            }
            if (limit.isEquation()) {
                return limit;
            }
            int order = gap.compareTo(least);
            if (nearest == null || order < 0 || (order == 0 && limit.strict && !nearest.strict)) {
                nearest = limit;
                least = gap;
            }
        }
        return nearest;
    }

    /** How far the number is past this limit in the model. */
    Rational gapInModel(Occurrences occurrences, int side) {
        return occurrences
                .numbers
                .valueOf(LinearForm.of(occurrences.number.id()).minus(value))
                .times(Rational.of(side));
    }
}
