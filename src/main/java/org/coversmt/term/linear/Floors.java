package org.coversmt.term.linear;

import java.util.function.Predicate;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** Rounds linear forms over integers, in one spelling, so that equal quotients are the same leaf and cancel. */
public final class Floors {
    private Floors() {}

    public static LinearForm ceiling(LinearTerms linear, LinearForm form) {
        return floor(linear, form.negate()).negate();
    }

    /** The floor of a form whose leaves are integers, as a form with integer coefficients and at most one new {@code div}. */
    public static LinearForm floor(LinearTerms linear, LinearForm form) {
        if (!linear.hasIntegerLeaves(form)) {
            throw new IllegalArgumentException("a form with a real leaf cannot be rounded by div");
        }
        LinearForm whole = LinearForm.ZERO;
        LinearForm rest = form;
        while (true) {
            LinearForm.Builder integers = new LinearForm.Builder();
            for (int i = 0; i < rest.size(); i++) {
                integers.add(rest.variable(i), rest.coefficient(i).isInteger() ? rest.coefficient(i) : Rational.ZERO);
            }
            whole = whole.plus(integers.build());
            rest = rest.minus(integers.build());
            if (rest.isConstant()) {
                return whole.plus(rest.constantPart().floor());
            }
            Rational divisor = rest.content().gcd(Rational.ONE).inverse();
            LinearForm dividend = rest.times(divisor);
            dividend = dividend.withConstant(dividend.constantPart().floor());
            LinearForm unnested = withoutQuotient(linear, dividend, null);
            if (unnested == null) {
                return whole.plus(quotient(linear, dividend, divisor));
            }
            rest = unnested.times(divisor.inverse());
        }
    }

    /**
     * A form whose floor is the given one, and which has the dividend in the place of a quotient with coefficient 1 or -1; null
     * if there is no such quotient that {@code removable} accepts. The given form has integer coefficients and leaves.
     */
    public static @Nullable LinearForm withoutQuotient(
            LinearTerms linear, LinearForm form, @Nullable Predicate<Term> removable) {
        for (int i = form.size() - 1; i >= 0; i--) {
            Term leaf = linear.leaf(form, i);
            if (leaf.kind() == Kind.DIV
                    && form.coefficient(i).isUnit()
                    && (removable == null || removable.test(leaf))) {
                Rational divisor = leaf.arg(1).number();
                LinearForm dividend = linear.formOf(leaf.arg(0));
                if (form.coefficient(i).signum() != divisor.signum()) {
                    dividend = dividend.negate().plus(divisor.abs().minus(Rational.ONE));
                }
                return form.without(leaf.id()).plus(dividend, divisor.abs().inverse());
            }
        }
        return null;
    }

    /** The dividend of the new leaf begins with a positive coefficient, and its constant is a remainder. */
    private static LinearForm quotient(LinearTerms linear, LinearForm dividend, Rational divisor) {
        boolean mirrored = dividend.coefficient(0).signum() < 0;
        LinearForm rising = mirrored ? dividend.negate().plus(divisor.minus(Rational.ONE)) : dividend;
        Term reduced = linear.termOf(rising.withConstant(rising.constantPart().mod(divisor)), Sort.INT);
        LinearForm quotient = linear.formOf(linear.arithmetic().div(reduced, divisor))
                .plus(rising.constantPart().div(divisor));
        return mirrored ? quotient.negate() : quotient;
    }
}
