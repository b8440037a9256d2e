package org.coversmt.number;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.Scripts;

class RationalTest {
    /** Mostly at the edges of int and long, where the representation changes. */
    private static BigInteger draw(Random random) {
        int bits = Scripts.pick(random, List.of(0, 2, 5, 31, 32, 62, 63, 64, 130, 400));
        BigInteger size = random.nextBoolean()
                ? BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(random.nextInt(3) - 1))
                : new BigInteger(bits, random);
        return random.nextBoolean() ? size : size.negate();
    }

    private static BigInteger nonZero(Random random) {
        BigInteger drawn = draw(random);
        return drawn.signum() == 0 ? BigInteger.ONE : drawn;
    }

    private static void assertFraction(BigInteger numerator, BigInteger denominator, Rational actual) {
        BigInteger common = numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
        assertEquals(numerator.divide(common), actual.numerator());
        assertEquals(denominator.divide(common), actual.denominator());
        assertEquals(Rational.of(numerator, denominator), actual);
        assertEquals(Rational.of(numerator, denominator).hashCode(), actual.hashCode());
    }

    @Property(tries = 5000, seed = "31")
    void fieldOperationsAgreeWithBigInteger(@ForAll long seed) {
        Random random = new Random(seed);
        BigInteger shared = random.nextBoolean() ? BigInteger.ONE : nonZero(random);
        BigInteger a = draw(random).multiply(shared);
        BigInteger b = random.nextBoolean() ? BigInteger.ONE : nonZero(random);
        BigInteger c = nonZero(random);
        BigInteger d = random.nextBoolean() ? BigInteger.ONE : nonZero(random).multiply(shared);
        Rational left = Rational.of(a, b);
        Rational right = Rational.of(c, d);
        BigInteger difference = a.multiply(d).subtract(c.multiply(b));
        assertFraction(a.multiply(d).add(c.multiply(b)), b.multiply(d), left.plus(right));
        assertFraction(difference, b.multiply(d), left.minus(right));
        assertFraction(a.multiply(c), b.multiply(d), left.times(right));
        assertFraction(a.multiply(d), b.multiply(c), left.over(right));
        assertFraction(a.negate(), b, left.negate());
        assertFraction(d, c, right.inverse());
        assertEquals(difference.signum() * b.signum() * d.signum(), Integer.signum(left.compareTo(right)));
    }

    @Property(tries = 5000, seed = "32")
    void integerOperationsAgreeWithBigInteger(@ForAll long seed) {
        Random random = new Random(seed);
        BigInteger shared = nonZero(random);
        BigInteger a = draw(random).multiply(random.nextBoolean() ? shared : BigInteger.ONE);
        BigInteger b = nonZero(random).multiply(random.nextBoolean() ? shared : BigInteger.ONE);
        BigInteger remainder = a.mod(b.abs());
        assertFraction(remainder, BigInteger.ONE, Rational.of(a).mod(Rational.of(b)));
        assertFraction(a.subtract(remainder), b, Rational.of(a).div(Rational.of(b)));
        assertFraction(a.gcd(b), BigInteger.ONE, Rational.of(a).gcd(Rational.of(b)));
        assertFraction(a.subtract(remainder), b.abs(), Rational.of(a, b.abs()).floor());
        assertFraction(
                a.add(a.negate().mod(b.abs())), b.abs(), Rational.of(a, b.abs()).ceiling());
    }
}
