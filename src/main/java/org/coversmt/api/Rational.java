package org.coversmt.api;

import java.math.BigInteger;

/**
 * An exact rational number, in lowest terms and with a positive denominator.
 *
 * @param numerator the numerator
 * @param denominator the denominator, which must not be zero
 */
public record Rational(BigInteger numerator, BigInteger denominator) implements Comparable<Rational> {
    /** Reduces the fraction. */
    public Rational(BigInteger numerator, BigInteger denominator) {
        if (denominator.signum() == 0) {
            throw new SolverException("a denominator cannot be zero");
        }
        org.coversmt.number.Rational reduced = org.coversmt.number.Rational.of(numerator, denominator);
        this.numerator = reduced.numerator();
        this.denominator = reduced.denominator();
    }

    /** A fraction of longs. */
    public static Rational of(long numerator, long denominator) {
        return new Rational(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }

    static Rational wrap(org.coversmt.number.Rational number) {
        return new Rational(number.numerator(), number.denominator());
    }

    org.coversmt.number.Rational unwrap() {
        return org.coversmt.number.Rational.of(numerator, denominator);
    }

    @Override
    public int compareTo(Rational other) {
        return unwrap().compareTo(other.unwrap());
    }

    /** The number as {@code -7} or {@code 1/3}. */
    @Override
    public String toString() {
        return unwrap().toString();
    }
}
