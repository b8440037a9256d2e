package org.coversmt.number;

import java.math.BigInteger;

/** Arithmetic on longs in which overflow gives {@link #OVERFLOW}, which every later operation hands on. */
public final class Longs {
    static final long OVERFLOW = Long.MIN_VALUE;

    private Longs() {}

    static long times(long first, long second) {
        long product = first * second;
        if (first == (int) first && second == (int) second) {
            return product;
        }
        return first != OVERFLOW && second != OVERFLOW && Math.multiplyHigh(first, second) == product >> 63
                ? product
                : OVERFLOW;
    }

    static long plus(long first, long second) {
        long sum = first + second;
        return first == OVERFLOW || second == OVERFLOW || ((first ^ sum) & (second ^ sum)) < 0 ? OVERFLOW : sum;
    }

    /** Of the absolute values; neither may be {@link #OVERFLOW}. */
    public static long gcd(long first, long second) {
        long a = Math.abs(first);
        long b = Math.abs(second);
        if (a == 1 || b == 1) {
            return 1;
        }
        if (a == 0 || b == 0) {
            return a | b;
        }
        int twos = Long.numberOfTrailingZeros(a | b);
        a >>= Long.numberOfTrailingZeros(a);
        while (b != 0) {
            b >>= Long.numberOfTrailingZeros(b);
            long difference = b - a;
            a = Math.min(a, b);
            b = Math.abs(difference);
        }
        return a << twos;
    }

    public static int bits(long value) {
        return Long.SIZE - Long.numberOfLeadingZeros(Math.abs(value));
    }

    static boolean fits(BigInteger value) {
        return value.bitLength() < Long.SIZE && value.longValue() != OVERFLOW;
    }
}
