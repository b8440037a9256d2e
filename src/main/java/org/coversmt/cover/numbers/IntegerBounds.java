package org.coversmt.cover.numbers;

import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.linear.Floors;
import org.coversmt.term.linear.LinearAtom;

/** Rounds bounds on integers. What is rounded is always kept, so no eliminated number comes to stand under {@code div}. */
final class IntegerBounds {
    private IntegerBounds() {}

    /** An order as a form over integers, with coprime coefficients, that is at most zero. Its reals must be kept ones. */
    static LinearForm overIntegers(NumberJob numbers, LinearAtom order) {
        LinearForm integers = order.form().withConstant(Rational.ZERO);
        for (Term leaf : numbers.linear.leaves(order.form())) {
            if (leaf.sort() == Sort.REAL) {
                integers = integers.without(
                        numbers.job.elimination().requireKept(leaf).id());
            }
        }
        Rational scale = integers.content().inverse();
        // With n for the integers and r for the rest, the atom compares n with -r.
        LinearForm limit = integers.minus(order.form()).times(scale);
        boolean strict = order.relation() == LinearAtom.Relation.NEGATIVE;
        LinearForm rounded = numbers.linear.formOf(
                numbers.terms.arithmetic().toInt(numbers.linear.termOf(strict ? limit.negate() : limit, Sort.REAL)));
        return strict
                ? integers.times(scale).plus(rounded).plus(Rational.ONE)
                : integers.times(scale).minus(rounded);
    }

    /** Such a bound divided by what the coefficients of its open leaves have in common: {@code 8p <= hi} is {@code p <= hi div 8}. */
    static LinearForm tightened(NumberJob numbers, LinearForm bound) {
        LinearForm.Builder builder = new LinearForm.Builder();
        for (int i = 0; i < bound.size(); i++) {
            if (numbers.job.isOpen(numbers.linear.leaf(bound, i))) {
                builder.add(bound.variable(i), bound.coefficient(i));
            }
        }
        LinearForm open = builder.build();
        Rational scale = open.content().inverse();
        return scale.isOne()
                ? bound
                : open.times(scale)
                        .plus(Floors.ceiling(numbers.linear, bound.minus(open).times(scale)));
    }
}
