package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The ways to eliminate one number that need no cases: by an equation, and by Fourier and Motzkin's pairs of bounds.
 */
final class CheapSteps {
    private CheapSteps() {}

    /** The conjunction without the number, if one of its conjuncts is an equation that can be solved for it. */
    static @Nullable Term byEquation(NumberJob numbers, Occurrences occurrences, List<Term> conjuncts) {
        Term number = occurrences.number;
        LinearForm best = null;
        for (Term conjunct : conjuncts) {
            LinearAtom atom =
                    conjunct.isEquation() && conjunct.isComparison() ? LinearAtom.of(numbers.linear, conjunct) : null;
            if (atom == null
                    || atom.relation() != LinearAtom.Relation.ZERO
                    || atom.form().coefficientOf(number.id()).isZero()
                    || occurrences.isNestedIn(atom.form())) {
                continue;
            }
            LinearForm value = atom.form().solvedFor(number.id());
            if ((number.sort() == Sort.REAL || numbers.linear.hasIntegerLeaves(value))
                    && (best == null || cost(value) < cost(best))) {
                best = value;
            }
        }
        if (best == null) {
            return null;
        }
        // Within a leaf, a fractional value would put other eliminated numbers under div.
        if (number.sort() == Sort.INT
                && !best.content().isInteger()
                && !occurrences.isLinear()
                && numbers.hasOpenLeaf(best)) {
            return null;
        }
        Term instance = occurrences.at(TestPoint.at(best));
        return number.sort() == Sort.INT ? numbers.terms.and(instance, numbers.linear.isIntegral(best)) : instance;
    }

    private static long cost(LinearForm value) {
        return value.size() + (value.content().isInteger() ? 0 : 1L << Integer.SIZE);
    }

    /**
     * The conjunction without the number, if each conjunct is a bound on it and there are at most so many pairs. Over
     * the integers that is exact only if one bound of each pair has coefficient 1, or can be rounded to one that has.
     */
    static @Nullable Term byPairsOfBounds(
            NumberJob numbers, Occurrences occurrences, List<Term> conjuncts, long mostPairs) {
        Term number = occurrences.number;
        List<LinearAtom> lower = new ArrayList<>();
        List<LinearAtom> upper = new ArrayList<>();
        for (Term conjunct : conjuncts) {
            LinearAtom bound = asBound(numbers, occurrences, conjunct);
            if (bound == null) {
                return null;
            }
            (bound.form().coefficientOf(number.id()).signum() < 0 ? lower : upper).add(bound);
        }
        if ((long) lower.size() * upper.size() > mostPairs) {
            return null;
        }
        if (number.sort() == Sort.INT
                && !allUnit(lower, number)
                && !allUnit(upper, number)
                && !round(numbers, lower, number)
                && !round(numbers, upper, number)) {
            return null;
        }
        List<Term> shadow = new ArrayList<>();
        for (LinearAtom below : lower) {
            for (LinearAtom above : upper) {
                numbers.job.spend(below.form().size() + above.form().size());
                boolean strict = below.relation() == LinearAtom.Relation.NEGATIVE
                        || above.relation() == LinearAtom.Relation.NEGATIVE;
                shadow.add(numbers.linear.atMostZero(
                        below.form().solvedFor(number.id()).minus(above.form().solvedFor(number.id())), strict));
            }
        }
        return numbers.terms.and(shadow);
    }

    private static @Nullable LinearAtom asBound(NumberJob numbers, Occurrences occurrences, Term conjunct) {
        if (!conjunct.atom().isComparison() || conjunct.atom().isEquation()) {
            return null;
        }
        LinearAtom atom = LinearAtom.of(numbers.linear, conjunct.atom());
        if (occurrences.isNestedIn(atom.form())
                || atom.form().coefficientOf(occurrences.number.id()).isZero()) {
            return null;
        }
        LinearAtom bound = conjunct.isNegation() ? atom.opposite() : atom;
        return occurrences.number.sort() == Sort.INT ? TestPoints.overIntegers(numbers, bound) : bound;
    }

    /**
     * Moves bounds inwards to the next multiple of their coefficients, unless that would put an eliminated number under
     * mod.
     */
    private static boolean round(NumberJob numbers, List<LinearAtom> bounds, Term number) {
        List<LinearAtom> rounded = new ArrayList<>();
        for (LinearAtom bound : bounds) {
            LinearForm rest = bound.form().without(number.id());
            Rational scale = bound.form().coefficientOf(number.id()).abs();
            if (!scale.isOne() && numbers.hasOpenLeaf(rest)) {
                return false;
            }
            rounded.add(bound.with(bound.form()
                    .plus(numbers.linear.formOf(
                            numbers.terms.arithmetic().mod(numbers.linear.termOf(rest.negate(), Sort.INT), scale)))));
        }
        Collections.copy(bounds, rounded);
        return true;
    }

    private static boolean allUnit(List<LinearAtom> bounds, Term number) {
        for (LinearAtom bound : bounds) {
            if (!bound.form().coefficientOf(number.id()).isUnit()) {
                return false;
            }
        }
        return true;
    }
}
