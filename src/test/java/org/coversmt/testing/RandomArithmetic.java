package org.coversmt.testing;

import java.util.List;
import java.util.Random;

/** Draws linear terms and formulas over the given atoms of each numeric sort, as text that every solver reads. */
public final class RandomArithmetic {
    private static final List<String> SMALL = List.of("0", "1", "1", "2", "2", "3", "5", "7");
    private static final List<String> NEAR_OVERFLOW =
            List.of("2147483647", "2147483648", "4294967297", "9223372036854775807", "9223372036854775808");

    private final Random random;
    private final List<String> integers;
    private final List<String> reals;
    private final List<String> propositions;
    private boolean large;
    private boolean conversions;

    public RandomArithmetic(Random random, List<String> integers, List<String> reals, List<String> propositions) {
        this.random = random;
        this.integers = integers;
        this.reals = reals;
        this.propositions = propositions;
    }

    /** Also draws numbers around 2^31 and 2^63. */
    public RandomArithmetic withLargeNumbers() {
        large = true;
        return this;
    }

    /** Also draws to_real, to_int and is_int. */
    public RandomArithmetic withConversions() {
        conversions = !integers.isEmpty() && !reals.isEmpty();
        return this;
    }

    public String number(boolean real) {
        String digits =
                Scripts.pick(random, large && random.nextInt(4) == 0 ? NEAR_OVERFLOW : SMALL) + (real ? ".0" : "");
        return random.nextInt(3) == 0 ? "(- " + digits + ")" : digits;
    }

    public String term(boolean real, int depth) {
        if (depth <= 0) {
            return random.nextInt(5) == 0 ? number(real) : Scripts.pick(random, real ? reals : integers);
        }
        String operand = term(real, depth - 1);
        String divisor = Scripts.pick(random, List.of("2", "3", "(- 2)", "(- 3)"));
        return switch (random.nextInt(12)) {
            case 0, 1, 2 -> "(* " + number(real) + " " + operand + ")";
            case 3, 4 -> "(- " + operand + " " + term(real, depth - 1) + ")";
            case 5 -> "(ite " + atom(0) + " " + operand + " " + term(real, 0) + ")";
            case 6 ->
                real
                        ? "(/ " + operand + " 3.0)"
                        : "(" + Scripts.pick(random, List.of("div ", "mod ")) + operand + " " + divisor + ")";
            case 7 -> conversions ? (real ? "(to_real " : "(to_int ") + term(!real, depth - 1) + ")" : operand;
            default -> "(+ " + operand + " " + term(real, depth - 1) + ")";
        };
    }

    public String atom(int depth) {
        if (!propositions.isEmpty() && random.nextInt(6) == 0) {
            return Scripts.pick(random, propositions);
        }
        if (conversions && random.nextInt(15) == 0) {
            return "(is_int " + term(true, depth) + ")";
        }
        boolean real = integers.isEmpty() || (!reals.isEmpty() && random.nextBoolean());
        return "(" + Scripts.pick(random, List.of("<", "<=", "<=", ">", ">=", "=", "=", "distinct")) + " "
                + term(real, depth) + " " + term(real, random.nextInt(depth + 1)) + ")";
    }

    public String formula(int depth, int termDepth) {
        if (depth <= 0) {
            return atom(termDepth);
        }
        String first = formula(depth - 1, termDepth);
        String connective = Scripts.pick(random, List.of("and", "and", "or", "or", "=>", "xor", "not"));
        return "(" + connective + " " + first + (connective.equals("not") ? "" : " " + formula(depth - 1, termDepth))
                + ")";
    }

    public String conjunction(int count, int termDepth) {
        return "(and " + Scripts.each(count, unused -> formula(random.nextInt(5) / 3, termDepth)) + ")";
    }
}
