package org.coversmt.solver.bits;

import java.math.BigInteger;
import java.util.Arrays;
import org.coversmt.support.limit.Budget;

/** The circuits of arithmetic, shifts and comparisons. A word is its wires, lowest bit first, and is never changed. */
public final class WordCircuits {
    private final Gates gates;
    private final Budget budget;

    public WordCircuits(Gates gates, Budget budget) {
        this.gates = gates;
        this.budget = budget;
    }

    public int[] inputs(int width) {
        int[] word = new int[width];
        for (int i = 0; i < width; i++) {
            word[i] = gates.input();
        }
        return word;
    }

    public static int[] constant(BigInteger value, int width) {
        int[] word = new int[width];
        for (int i = 0; i < width; i++) {
            word[i] = value.testBit(i) ? Gates.TRUE : Gates.FALSE;
        }
        return word;
    }

    public static int[] not(int[] a) {
        int[] word = new int[a.length];
        for (int i = 0; i < a.length; i++) {
            word[i] = Gates.not(a[i]);
        }
        return word;
    }

    /** How many bits are not constant. */
    public static int unknownBits(int[] a) {
        int count = 0;
        for (int wire : a) {
            count += wire > Gates.TRUE ? 1 : 0;
        }
        return count;
    }

    public int[] choice(int condition, int[] then, int[] otherwise) {
        int[] word = new int[then.length];
        for (int i = 0; i < word.length; i++) {
            word[i] = gates.choice(condition, then[i], otherwise[i]);
        }
        return word;
    }

    public int equal(int[] a, int[] b) {
        int all = Gates.TRUE;
        for (int i = 0; i < a.length; i++) {
            if (a[i] == Gates.not(b[i])) {
                return Gates.FALSE;
            }
        }
        for (int i = a.length - 1; i >= 0; i--) {
            all = gates.and(all, Gates.not(gates.xor(a[i], b[i])));
        }
        return all;
    }

    public int less(int[] a, int[] b, boolean signed) {
        int less = Gates.FALSE;
        for (int i = 0; i < a.length; i++) {
            int flip = signed && i == a.length - 1 ? 1 : 0;
            less = gates.majority(Gates.not(a[i]) ^ flip, b[i] ^ flip, less);
        }
        return less;
    }

    public int[] add(int[] a, int[] b) {
        int[] sum = a.clone();
        accumulate(sum, 0, b, Gates.TRUE, false);
        return sum;
    }

    public int[] subtract(int[] a, int[] b) {
        int[] difference = a.clone();
        accumulate(difference, 0, b, Gates.TRUE, true);
        return difference;
    }

    /** Adds a shifted word to a sum, or subtracts it, where a wire is true. Returns the last carry. */
    private int accumulate(int[] sum, int shift, int[] word, int enabled, boolean subtracts) {
        budget.spend(1 + sum.length / Long.SIZE);
        int sign = subtracts ? 1 : 0;
        int carry = subtracts ? Gates.TRUE : Gates.FALSE;
        for (int i = shift; i < sum.length; i++) {
            int a = sum[i];
            int b = gates.and(word[i - shift], enabled) ^ sign;
            sum[i] = gates.xor(gates.xor(a, b), carry);
            carry = gates.majority(a, b, carry);
        }
        return carry;
    }

    public int[] multiply(int[] a, int[] b) {
        int order = Integer.compare(unknownBits(a), unknownBits(b));
        boolean swaps = order != 0 ? order < 0 : Arrays.compare(a, b) < 0;
        int[] word = swaps ? b : a;
        int[] factor = swaps ? a : b;
        int[] product = new int[a.length];
        if (unknownBits(factor) > 0) {
            for (int i = 0; i < factor.length; i++) {
                if (factor[i] != Gates.FALSE) {
                    accumulate(product, i, word, factor[i], false);
                }
            }
            return product;
        }
        // A run of ones in a constant costs one subtraction and one addition.
        int carry = 0;
        for (int i = 0; i < factor.length; i++) {
            int digit = factor[i] + carry;
            boolean beginsRun = digit == 1
                    && i + 2 < factor.length
                    && factor[i + 1] == Gates.TRUE
                    && (carry == 1 || factor[i + 2] == Gates.TRUE);
            if (digit == 1) {
                accumulate(product, i, word, Gates.TRUE, beginsRun);
            }
            carry = digit == 2 || beginsRun ? 1 : 0;
        }
        return product;
    }

    /** Long division, which at the divisor zero gives all ones and the dividend, as the standard asks. */
    public int[] divide(int[] a, int[] b, boolean wantsRemainder) {
        int width = a.length;
        int[] isLarge = new int[width + 1];
        for (int i = width - 1; i >= 0; i--) {
            isLarge[i] = gates.or(isLarge[i + 1], b[i]);
        }
        int[] quotient = new int[width];
        int[] rest = {};
        for (int i = width - 1; i >= 0; i--) {
            int[] shifted = new int[rest.length + 1];
            shifted[0] = a[i];
            System.arraycopy(rest, 0, shifted, 1, rest.length);
            int[] reduced = shifted.clone();
            quotient[i] = gates.and(accumulate(reduced, 0, b, Gates.TRUE, true), Gates.not(isLarge[shifted.length]));
            rest = choice(quotient[i], reduced, shifted);
            // What is left is less than a divisor that is plainly not zero, so it has no more bits.
            for (int bit = rest.length - 1; isLarge[0] == Gates.TRUE && isLarge[bit] == Gates.FALSE; bit--) {
                rest[bit] = Gates.FALSE;
            }
        }
        return wantsRemainder ? rest : quotient;
    }

    /** A shift that fills the places it leaves with one wire. */
    public int[] shift(int[] a, int[] amount, boolean left, int fill) {
        int[] word = a;
        int tooFar = Gates.FALSE;
        for (int stage = 0; stage < amount.length; stage++) {
            if (stage >= Integer.SIZE - 2 || 1 << stage >= a.length) {
                tooFar = gates.or(tooFar, amount[stage]);
            } else if (amount[stage] != Gates.FALSE) {
                int distance = 1 << stage;
                int[] moved = filled(a.length, fill);
                System.arraycopy(word, left ? 0 : distance, moved, left ? distance : 0, a.length - distance);
                word = choice(amount[stage], moved, word);
            }
        }
        return choice(tooFar, filled(a.length, fill), word);
    }

    private static int[] filled(int width, int wire) {
        int[] word = new int[width];
        Arrays.fill(word, wire);
        return word;
    }
}
