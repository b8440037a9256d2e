package org.coversmt.number;

import org.jspecify.annotations.Nullable;

/** A rational that changes in place, so that inner loops allocate nothing while their numbers fit longs. */
public final class Register implements Comparable<Register> {
    private long num;
    private long den = 1;

    /** The value, if it does not fit. The denominator is then zero, and the numerator is the sign. */
    private @Nullable Rational large;

    public Rational get() {
        return large != null ? large : den == 1 ? Rational.of(num) : new Rational(num, den);
    }

    public Register set(Rational value) {
        num = value.num;
        den = value.den;
        large = den == 0 ? value : null;
        return this;
    }

    public Register set(Register other) {
        num = other.num;
        den = other.den;
        large = other.large;
        return this;
    }

    /** The denominator must not be zero, and neither part may be the least long. */
    public Register set(long numerator, long denominator) {
        long divisor = Longs.gcd(numerator, denominator) * Long.signum(denominator);
        num = divisor == 1 ? numerator : numerator / divisor;
        den = divisor == 1 ? denominator : denominator / divisor;
        large = null;
        return this;
    }

    public int signum() {
        return Long.signum(num);
    }

    public boolean isInteger() {
        return den == 1 || (large != null && large.isInteger());
    }

    public Register negate() {
        if (large != null) {
            return set(large.negate());
        }
        num = -num;
        return this;
    }

    public Register add(Rational other) {
        return tryAdd(other.num, other.den) ? this : set(get().plusSlowly(other));
    }

    public Register add(Register other) {
        return tryAdd(other.num, other.den) ? this : set(get().plusSlowly(other.get()));
    }

    public Register multiply(Rational other) {
        return tryMultiply(other.num, other.den) ? this : set(get().timesSlowly(other));
    }

    public Register multiply(Register other) {
        return tryMultiply(other.num, other.den) ? this : set(get().timesSlowly(other.get()));
    }

    @Override
    public int compareTo(Register other) {
        if (den == 0 || other.den == 0) {
            return get().compareTo(other.get());
        }
        return den == other.den
                ? Long.compare(num, other.num)
                : Rational.compareProducts(num, other.den, other.num, den);
    }

    private boolean tryAdd(long otherNum, long otherDen) {
        if (den == 0 || otherDen == 0) {
            return otherNum == 0;
        }
        long common = den == otherDen ? den : Longs.gcd(den, otherDen);
        long sum = den == otherDen
                ? Longs.plus(num, otherNum)
                : Longs.plus(Longs.times(num, otherDen / common), Longs.times(otherNum, den / common));
        long denominator = den == otherDen ? den : Longs.times(den / common, otherDen);
        if (sum == Longs.OVERFLOW || denominator == Longs.OVERFLOW) {
            return false;
        }
        long divisor = common == 1 ? 1 : Longs.gcd(sum, common);
        num = divisor == 1 ? sum : sum / divisor;
        den = sum == 0 ? 1 : divisor == 1 ? denominator : denominator / divisor;
        return true;
    }

    private boolean tryMultiply(long otherNum, long otherDen) {
        if (den == 0 || otherDen == 0) {
            return num == 0;
        }
        long first = Longs.gcd(num, otherDen);
        long second = Longs.gcd(otherNum, den);
        boolean reduces = (first | second) != 1;
        long product = reduces ? Longs.times(num / first, otherNum / second) : Longs.times(num, otherNum);
        long denominator = reduces ? Longs.times(den / second, otherDen / first) : Longs.times(den, otherDen);
        if (product == Longs.OVERFLOW || denominator == Longs.OVERFLOW) {
            return false;
        }
        num = product;
        den = denominator;
        return true;
    }

    public double approximate() {
        return large != null ? large.approximate() : (double) num / den;
    }
}
