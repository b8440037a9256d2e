package org.coversmt.term;

import java.math.BigInteger;

/** What the operators on words mean. A word is its unsigned value, and a truth value is 0 or 1. */
public final class WordValues {
    private WordValues() {}

    public static BigInteger ones(int width) {
        return BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
    }

    /** Any integer modulo two to the width. */
    public static BigInteger wrapped(BigInteger value, int width) {
        return value.signum() >= 0 && value.bitLength() <= width ? value : value.and(ones(width));
    }

    public static BigInteger signed(BigInteger value, int width) {
        return value.testBit(width - 1) ? value.subtract(BigInteger.ONE.shiftLeft(width)) : value;
    }

    public static String text(BigInteger value, int width) {
        boolean hex = width % 4 == 0;
        String digits = value.toString(hex ? 16 : 2);
        return (hex ? "#x" : "#b") + "0".repeat((hex ? width / 4 : width) - digits.length()) + digits;
    }

    /** The value of an operation, given those of its first and its last operand. */
    public static BigInteger of(Term operation, BigInteger first, BigInteger last) {
        return of(
                operation.operator(),
                operation.index(),
                operation.sort(),
                operation.arg(operation.arity() - 1).sort(),
                first,
                last);
    }

    static BigInteger of(WordOperator operator, int index, Sort result, Sort lastOperand, BigInteger a, BigInteger b) {
        if (operator == WordOperator.TO_NAT || operator == WordOperator.FROM_INT) {
            return result.isWord() ? wrapped(a, result.width()) : a;
        }
        int width = lastOperand.width();
        if (operator.isPredicate()) {
            return holds(operator, width, a, b) ? BigInteger.ONE : BigInteger.ZERO;
        }
        return wrapped(
                switch (operator) {
                    case NOT -> a.not();
                    case NEG -> a.negate();
                    case AND -> a.and(b);
                    case OR -> a.or(b);
                    case XOR -> a.xor(b);
                    case ADD -> a.add(b);
                    case SUB -> a.subtract(b);
                    case MUL -> a.multiply(b);
                    case UDIV, UREM, SDIV, SREM, SMOD -> divided(operator, width, a, b);
                    case SHL -> a.shiftLeft(distance(b, width));
                    case LSHR -> a.shiftRight(distance(b, width));
                    case ASHR -> signed(a, width).shiftRight(distance(b, width));
                    default -> rearranged(operator, index, result.width(), width, a, b);
                },
                result.width());
    }

    /** How far a shift moves the bits. */
    public static int distance(BigInteger amount, int width) {
        return amount.bitLength() >= Integer.SIZE ? width : Math.min(width, amount.intValue());
    }

    private static BigInteger rearranged(
            WordOperator operator, int index, int resultWidth, int width, BigInteger a, BigInteger b) {
        return switch (operator) {
            case CONCAT -> a.shiftLeft(width).or(b);
            case EXTRACT -> a.shiftRight(index);
            case ZERO_EXTEND -> a;
            case SIGN_EXTEND -> signed(a, width);
            case REPEAT -> a.multiply(ones(resultWidth).divide(ones(width)));
            case ROTATE -> a.shiftLeft(index).or(a.shiftRight(width - index));
            default -> throw new IllegalStateException("no word is made by " + operator);
        };
    }

    private static BigInteger divided(WordOperator operator, int width, BigInteger a, BigInteger b) {
        BigInteger s = signed(a, width);
        BigInteger t = signed(b, width);
        if (b.signum() == 0) {
            boolean isQuotient = operator == WordOperator.UDIV || operator == WordOperator.SDIV;
            return !isQuotient ? a : operator == WordOperator.SDIV && s.signum() < 0 ? BigInteger.ONE : ones(width);
        }
        return switch (operator) {
            case UDIV -> a.divide(b);
            case UREM -> a.remainder(b);
            case SDIV -> s.divide(t);
            case SREM -> s.remainder(t);
            default -> t.signum() > 0 ? s.mod(t) : s.negate().mod(t.negate()).negate();
        };
    }

    /** Whether a predicate holds of two words. */
    public static boolean holds(WordOperator predicate, int width, BigInteger a, BigInteger b) {
        return switch (predicate) {
            case ULT -> a.compareTo(b) < 0;
            case ULE -> a.compareTo(b) <= 0;
            case SLT -> signed(a, width).compareTo(signed(b, width)) < 0;
            case SLE -> signed(a, width).compareTo(signed(b, width)) <= 0;
            case UADDO -> a.add(b).bitLength() > width;
            case UMULO -> a.multiply(b).bitLength() > width;
            case SADDO -> signed(a, width).add(signed(b, width)).bitLength() >= width;
            case SSUBO -> signed(a, width).subtract(signed(b, width)).bitLength() >= width;
            case SMULO -> signed(a, width).multiply(signed(b, width)).bitLength() >= width;
            default -> throw new IllegalStateException("not a predicate: " + predicate);
        };
    }
}
