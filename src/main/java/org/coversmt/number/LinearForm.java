package org.coversmt.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.coversmt.support.collect.Hashing;
import org.coversmt.support.collect.IntVector;
import org.jspecify.annotations.Nullable;

/** A sum of multiples of variables and a constant. Variables are numbers from zero up, in ascending order. */
public final class LinearForm {
    public static final LinearForm ZERO = constant(Rational.ZERO);

    private final int[] variables;
    private final Rational[] coefficients;
    private final Rational constant;

    private LinearForm(int[] variables, Rational[] coefficients, Rational constant) {
        this.variables = variables;
        this.coefficients = coefficients;
        this.constant = constant;
    }

    public static LinearForm constant(Rational value) {
        return new LinearForm(new int[0], new Rational[0], value);
    }

    public static LinearForm of(int variable) {
        return new LinearForm(new int[] {variable}, new Rational[] {Rational.ONE}, Rational.ZERO);
    }

    public int size() {
        return variables.length;
    }

    public boolean isConstant() {
        return variables.length == 0;
    }

    public int variable(int index) {
        return variables[index];
    }

    public Rational coefficient(int index) {
        return coefficients[index];
    }

    public Rational constantPart() {
        return constant;
    }

    public Rational coefficientOf(int variable) {
        int index = Arrays.binarySearch(variables, variable);
        return index < 0 ? Rational.ZERO : coefficients[index];
    }

    public LinearForm withConstant(Rational value) {
        return new LinearForm(variables, coefficients, value);
    }

    public LinearForm plus(Rational value) {
        return withConstant(constant.plus(value));
    }

    public LinearForm plus(LinearForm other) {
        return plus(other, Rational.ONE);
    }

    public LinearForm minus(LinearForm other) {
        return plus(other, Rational.MINUS_ONE);
    }

    public LinearForm negate() {
        return times(Rational.MINUS_ONE);
    }

    public LinearForm times(Rational factor) {
        return factor.isOne() ? this : ZERO.plus(this, factor);
    }

    /** This form and a multiple of another. */
    public LinearForm plus(LinearForm other, Rational factor) {
        int[] merged = new int[size() + other.size()];
        Rational[] sums = new Rational[merged.length];
        int count = 0;
        int own = 0;
        int others = 0;
        while (own < size() || others < other.size()) {
            int variable = Math.min(
                    own < size() ? variables[own] : Integer.MAX_VALUE,
                    others < other.size() ? other.variables[others] : Integer.MAX_VALUE);
            Rational sum = own < size() && variables[own] == variable ? coefficients[own++] : Rational.ZERO;
            if (others < other.size() && other.variables[others] == variable) {
                sum = sum.plus(other.coefficients[others++].times(factor));
            }
            if (!sum.isZero()) {
                merged[count] = variable;
                sums[count++] = sum;
            }
        }
        return new LinearForm(
                count == merged.length ? merged : Arrays.copyOf(merged, count),
                count == merged.length ? sums : Arrays.copyOf(sums, count),
                constant.plus(other.constant.times(factor)));
    }

    public LinearForm without(int variable) {
        return substitute(variable, ZERO);
    }

    public LinearForm substitute(int variable, LinearForm value) {
        Rational factor = coefficientOf(variable);
        return factor.isZero() ? this : plus(value.minus(of(variable)), factor);
    }

    /** What a variable of this form equals where the form is zero. */
    public LinearForm solvedFor(int variable) {
        return without(variable).times(coefficientOf(variable).inverse().negate());
    }

    /** The positive number by which the coefficients are divided to become coprime integers; zero if there are none. */
    public Rational content() {
        Rational content = Rational.ZERO;
        for (Rational coefficient : coefficients) {
            content = content.gcd(coefficient);
        }
        return content;
    }

    /** The same form modulo a number, with the coefficients that are nearest to zero. */
    public LinearForm reduced(Rational modulus) {
        Builder reduced = new Builder().add(constant.mod(modulus));
        for (int i = 0; i < size(); i++) {
            reduced.add(
                    variables[i],
                    coefficients[i].plus(
                            coefficients[i].negate().over(modulus).round().times(modulus)));
        }
        return reduced.build();
    }

    /** The bits of the largest coefficient. */
    public int bits() {
        int bits = 0;
        for (Rational coefficient : coefficients) {
            bits = Math.max(bits, coefficient.bits());
        }
        return bits;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LinearForm that
                && Arrays.equals(variables, that.variables)
                && Arrays.equals(coefficients, that.coefficients)
                && constant.equals(that.constant);
    }

    @Override
    public int hashCode() {
        int hash = constant.hashCode();
        for (int i = 0; i < variables.length; i++) {
            hash = Hashing.mix(Hashing.mix(hash, variables[i]), coefficients[i].hashCode());
        }
        return hash;
    }

    /** Collects summands in any order, in time O(n log n). */
    public static final class Builder {
        private final IntVector variables = new IntVector();
        private final List<Rational> coefficients = new ArrayList<>();
        private Rational constant = Rational.ZERO;

        public Builder add(int variable, Rational coefficient) {
            variables.add(variable);
            coefficients.add(coefficient);
            return this;
        }

        public Builder add(Rational value) {
            constant = constant.plus(value);
            return this;
        }

        public Builder add(LinearForm form, Rational factor) {
            for (int i = 0; i < form.size(); i++) {
                add(form.variables[i], form.coefficients[i].times(factor));
            }
            return add(form.constant.times(factor));
        }

        public LinearForm build() {
            long[] order = new long[variables.size()];
            for (int i = 0; i < order.length; i++) {
                order[i] = (long) variables.get(i) << Integer.SIZE | i;
            }
            Arrays.sort(order);
            int[] merged = new int[order.length];
            Rational[] sums = new Rational[order.length];
            int count = 0;
            for (int i = 0; i < order.length; ) {
                merged[count] = (int) (order[i] >> Integer.SIZE);
                sums[count] = Rational.ZERO;
                for (; i < order.length && order[i] >> Integer.SIZE == merged[count]; i++) {
                    sums[count] = sums[count].plus(coefficients.get((int) order[i]));
                }
                count += sums[count].isZero() ? 0 : 1;
            }
            return new LinearForm(Arrays.copyOf(merged, count), Arrays.copyOf(sums, count), constant);
        }
    }
}
