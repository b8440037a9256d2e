package org.coversmt.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import org.coversmt.support.collect.Hashing;
import org.jspecify.annotations.Nullable;

/** An exact rational in lowest terms. It is two longs whenever it fits them, so each number has one representation. */
public final class Rational implements Comparable<Rational> {
    public static final Rational ZERO = new Rational(0, 1);
    public static final Rational ONE = new Rational(1, 1);
    public static final Rational MINUS_ONE = new Rational(-1, 1);
    public static final Rational HALF = new Rational(1, 2);

    private static final int LEADING_BITS = 61;

    /** For a large number, its sign and zero. */
    final long num;

    final long den;
    private final @Nullable BigInteger bigNum;
    private final @Nullable BigInteger bigDen;

    /** The fraction must be in lowest terms. */
    Rational(long num, long den) {
        this.num = num;
        this.den = den;
        bigNum = null;
        bigDen = null;
    }

    private Rational(BigInteger num, BigInteger den) {
        this.num = num.signum();
        this.den = 0;
        bigNum = num;
        bigDen = den;
    }

    public static Rational of(long value) {
        if (value == Longs.OVERFLOW) {
            return of(BigInteger.valueOf(value));
        }
        return value == 0 ? ZERO : value == 1 ? ONE : value == -1 ? MINUS_ONE : new Rational(value, 1);
    }

    public static Rational of(BigInteger value) {
        return reduced(value, BigInteger.ONE);
    }

    public static Rational of(BigInteger num, BigInteger den) {
        if (den.signum() == 0) {
            throw new ArithmeticException("division by zero");
        }
        BigInteger divisor = den.signum() < 0 ? gcd(num, den).negate() : gcd(num, den);
        return reduced(quotient(num, divisor), quotient(den, divisor));
    }

    private static Rational reduced(BigInteger num, BigInteger den) {
        return Longs.fits(num) && Longs.fits(den)
                ? new Rational(num.longValue(), den.longValue())
                : new Rational(num, den);
    }

    /**
     * Lehmer's algorithm, which does some thirty steps of Euclid's on the leading bits at a time. The library's does
     * one bit.
     */
    public static BigInteger gcd(BigInteger first, BigInteger second) {
        BigInteger larger = first.abs().max(second.abs());
        BigInteger smaller = first.abs().min(second.abs());
        while (!Longs.fits(smaller)) {
            int shift = larger.bitLength() - LEADING_BITS;
            long[] cofactors = cofactors(
                    larger.shiftRight(shift).longValue(),
                    smaller.shiftRight(shift).longValue());
            BigInteger next = cofactors[1] == 0
                    ? larger.remainder(smaller)
                    : combination(larger, cofactors[2], smaller, cofactors[3]);
            larger = cofactors[1] == 0 ? smaller : combination(larger, cofactors[0], smaller, cofactors[1]);
            smaller = next;
        }
        if (smaller.signum() == 0 || smaller.equals(BigInteger.ONE)) {
            return smaller.signum() == 0 ? larger : smaller;
        }
        return BigInteger.valueOf(
                Longs.gcd(smaller.longValue(), (Longs.fits(larger) ? larger : larger.remainder(smaller)).longValue()));
    }

    /** The matrix of those steps of Euclid's algorithm that the leading bits of two numbers determine. */
    private static long[] cofactors(long leadingOfLarger, long leadingOfSmaller) {
        long x = leadingOfLarger;
        long y = leadingOfSmaller;
        long[] m = {1, 0, 0, 1};
        while (y + m[2] > 0 && y + m[3] > 0 && (x + m[0]) / (y + m[2]) == (x + m[1]) / (y + m[3])) {
            long quotient = (x + m[0]) / (y + m[2]);
            for (int i = 0; i < 2; i++) {
                long next = m[i] - quotient * m[i + 2];
                m[i] = m[i + 2];
                m[i + 2] = next;
            }
            long remainder = x - quotient * y;
            x = y;
            y = remainder;
        }
        return m;
    }

    private static BigInteger combination(BigInteger first, long firstFactor, BigInteger second, long secondFactor) {
        return first.multiply(BigInteger.valueOf(firstFactor)).add(second.multiply(BigInteger.valueOf(secondFactor)));
    }

    private static BigInteger quotient(BigInteger multiple, BigInteger divisor) {
        return divisor.equals(BigInteger.ONE) ? multiple : multiple.divide(divisor);
    }

    public BigInteger numerator() {
        return bigNum == null ? BigInteger.valueOf(num) : bigNum;
    }

    public BigInteger denominator() {
        return bigDen == null ? BigInteger.valueOf(den) : bigDen;
    }

    public boolean isLarge() {
        return den == 0;
    }

    public int signum() {
        return Long.signum(num);
    }

    public boolean isZero() {
        return num == 0;
    }

    public boolean isOne() {
        return num == 1 && den == 1;
    }

    /** Whether this is 1 or -1. */
    public boolean isUnit() {
        return den == 1 && Math.abs(num) == 1;
    }

    public boolean isInteger() {
        return den == 1 || BigInteger.ONE.equals(bigDen);
    }

    /** The bits of the numerator or the denominator, whichever has more. */
    public int bits() {
        return isLarge()
                ? Math.max(numerator().bitLength(), denominator().bitLength())
                : Longs.bits(Math.abs(num) | den);
    }

    public Rational negate() {
        return isLarge() ? reduced(numerator().negate(), denominator()) : den == 1 ? of(-num) : new Rational(-num, den);
    }

    public Rational abs() {
        return num < 0 ? negate() : this;
    }

    public Rational inverse() {
        if (isZero()) {
            throw new ArithmeticException("division by zero");
        }
        if (!isLarge()) {
            return new Rational(signum() * den, Math.abs(num));
        }
        return reduced(
                num < 0 ? denominator().negate() : denominator(), numerator().abs());
    }

    public Rational plus(Rational other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        long sum = den == 1 && other.den == 1 ? Longs.plus(num, other.num) : Longs.OVERFLOW;
        return sum != Longs.OVERFLOW
                ? of(sum)
                : new Register().set(this).add(other).get();
    }

    public Rational minus(Rational other) {
        return plus(other.negate());
    }

    public Rational times(Rational other) {
        if (isOne() || other.isOne()) {
            return isOne() ? other : this;
        }
        long product = den == 1 && other.den == 1 ? Longs.times(num, other.num) : Longs.OVERFLOW;
        return product != Longs.OVERFLOW
                ? of(product)
                : new Register().set(this).multiply(other).get();
    }

    public Rational over(Rational other) {
        return times(other.inverse());
    }

    Rational plusSlowly(Rational other) {
        BigInteger common = gcd(denominator(), other.denominator());
        BigInteger ownPart = quotient(denominator(), common);
        BigInteger sum = numerator()
                .multiply(quotient(other.denominator(), common))
                .add(other.numerator().multiply(ownPart));
        BigInteger divisor = gcd(sum, common);
        return sum.signum() == 0
                ? ZERO
                : reduced(quotient(sum, divisor), ownPart.multiply(quotient(other.denominator(), divisor)));
    }

    Rational timesSlowly(Rational other) {
        if (isZero() || other.isZero()) {
            return ZERO;
        }
        BigInteger first = gcd(numerator(), other.denominator());
        BigInteger second = gcd(other.numerator(), denominator());
        return reduced(
                quotient(numerator(), first).multiply(quotient(other.numerator(), second)),
                quotient(denominator(), second).multiply(quotient(other.denominator(), first)));
    }

    public Rational floor() {
        if (isInteger()) {
            return this;
        }
        return isLarge()
                ? of(numerator().subtract(numerator().mod(denominator())).divide(denominator()))
                : of(Math.floorDiv(num, den));
    }

    public Rational ceiling() {
        return isInteger() ? this : negate().floor().negate();
    }

    /** The nearest integer, and of two the greater. */
    public Rational round() {
        return plus(HALF).floor();
    }

    /** The quotient of SMT-LIB, which leaves a remainder that is not negative. */
    public Rational div(Rational divisor) {
        return divisor.signum() > 0 ? over(divisor).floor() : over(divisor).ceiling();
    }

    public Rational mod(Rational divisor) {
        return minus(div(divisor).times(divisor));
    }

    /** The greatest rational of which both are integer multiples; zero only if both are. */
    public Rational gcd(Rational other) {
        if (den == 1 && other.den == 1) {
            return of(Longs.gcd(num, other.num));
        }
        BigInteger multiple =
                quotient(denominator(), gcd(denominator(), other.denominator())).multiply(other.denominator());
        return reduced(gcd(numerator(), other.numerator()), multiple);
    }

    /** The least positive common multiple of two numbers that are not zero. */
    public Rational lcm(Rational other) {
        return over(gcd(other)).times(other).abs();
    }

    /** An approximation, for heuristics. It is infinite or not a number if a part is beyond the range of doubles. */
    public double approximate() {
        return isLarge() ? numerator().doubleValue() / denominator().doubleValue() : (double) num / den;
    }

    @Override
    public int compareTo(Rational other) {
        if (den == other.den && den != 0) {
            return Long.compare(num, other.num);
        }
        if (signum() != other.signum()) {
            return Integer.compare(signum(), other.signum());
        }
        if (!isLarge() && !other.isLarge()) {
            return compareProducts(num, other.den, other.num, den);
        }
        return numerator()
                .multiply(other.denominator())
                .compareTo(other.numerator().multiply(denominator()));
    }

    static int compareProducts(long a, long b, long c, long d) {
        int high = Long.compare(Math.multiplyHigh(a, b), Math.multiplyHigh(c, d));
        return high != 0 ? high : Long.compareUnsigned(a * b, c * d);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational that
                && num == that.num
                && den == that.den
                && Objects.equals(bigNum, that.bigNum)
                && Objects.equals(bigDen, that.bigDen);
    }

    @Override
    public int hashCode() {
        return isLarge()
                ? Hashing.mix(numerator().hashCode(), denominator().hashCode())
                : Hashing.mix(Hashing.mix(0, Long.hashCode(num)), Long.hashCode(den));
    }

    /** As a person writes it: {@code -7} or {@code 1/3}. */
    @Override
    public String toString() {
        return isInteger() ? numerator().toString() : numerator() + "/" + denominator();
    }

    /** All the digits, as in {@code 19.99} or {@code -3}, or null if they do not end. */
    public @Nullable String decimal() {
        BigInteger odd = denominator().shiftRight(denominator().getLowestSetBit());
        boolean ends = BigInteger.valueOf(5)
                        .modPow(BigInteger.valueOf(odd.bitLength()), odd)
                        .signum()
                == 0;
        return ends
                ? new BigDecimal(numerator())
                        .divide(new BigDecimal(denominator()))
                        .toPlainString()
                : null;
    }
}
