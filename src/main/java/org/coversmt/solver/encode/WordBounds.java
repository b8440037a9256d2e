package org.coversmt.solver.encode;

import java.math.BigInteger;
import org.coversmt.solver.bits.Gates;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.WordValues;
import org.jspecify.annotations.Nullable;

/**
 * The least and the greatest unsigned value that a word can have, by its shape alone. Gates cannot see that a counter stays small, or that an
 * address with an offset does not wrap around.
 */
record WordBounds(BigInteger least, BigInteger greatest) {
    /** What the constant wires of a word say. */
    static WordBounds of(int[] wires) {
        byte[] least = new byte[wires.length / Byte.SIZE + 1];
        byte[] greatest = new byte[least.length];
        for (int i = 0; i < wires.length; i++) {
            int at = least.length - 1 - i / Byte.SIZE;
            least[at] |= (byte) (wires[i] == Gates.TRUE ? 1 << (i % Byte.SIZE) : 0);
            greatest[at] |= (byte) (wires[i] != Gates.FALSE ? 1 << (i % Byte.SIZE) : 0);
        }
        return new WordBounds(new BigInteger(least), new BigInteger(greatest));
    }

    /** The bounds of an operation or a choice, given those of its last two operands, or null if they say nothing. */
    static @Nullable WordBounds of(Term term, WordBounds a, WordBounds b) {
        if (term.kind() == Kind.ITE) {
            return new WordBounds(a.least.min(b.least), a.greatest.max(b.greatest));
        }
        int width = term.width();
        return switch (term.operator()) {
            case ADD -> unlessWrapping(a.least.add(b.least), a.greatest.add(b.greatest), width);
            case SUB -> unlessWrapping(a.least.subtract(b.greatest), a.greatest.subtract(b.least), width);
            case MUL -> unlessWrapping(a.least.multiply(b.least), a.greatest.multiply(b.greatest), width);
            case UDIV ->
                b.least.signum() == 0 ? null : new WordBounds(a.least.divide(b.greatest), a.greatest.divide(b.least));
            case UREM ->
                new WordBounds(
                        BigInteger.ZERO,
                        b.least.signum() == 0 ? a.greatest : a.greatest.min(b.greatest.subtract(BigInteger.ONE)));
            case ZERO_EXTEND -> b;
            default -> null;
        };
    }

    private static @Nullable WordBounds unlessWrapping(BigInteger least, BigInteger greatest, int width) {
        return least.shiftRight(width).equals(greatest.shiftRight(width))
                ? new WordBounds(WordValues.wrapped(least, width), WordValues.wrapped(greatest, width))
                : null;
    }

    WordBounds within(WordBounds other) {
        return new WordBounds(least.max(other.least), greatest.min(other.greatest));
    }

    /** The wires with constants for the high bits that both bounds share. */
    int[] settle(int[] wires) {
        int[] settled = wires.clone();
        for (int i = least.xor(greatest).bitLength(); i < wires.length; i++) {
            settled[i] = least.testBit(i) ? Gates.TRUE : Gates.FALSE;
        }
        return settled;
    }

    boolean isBelow(WordBounds other) {
        return greatest.compareTo(other.least) < 0;
    }

    boolean isAtMost(WordBounds other) {
        return greatest.compareTo(other.least) <= 0;
    }
}
