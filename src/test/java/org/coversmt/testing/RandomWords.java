package org.coversmt.testing;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws terms and formulas over words of one width. A leaf with {@code %s} in it takes a further word. */
public record RandomWords(Random random, int width, List<String> leaves) {
    public static final List<String> OPERATORS = List.of(
            "bvand bvor bvxor bvnand bvnor bvxnor bvadd bvsub bvmul bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr"
                    .split(" ", -1));
    public static final List<String> ORDERS =
            List.of("= = distinct bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge".split(" ", -1));
    public static final List<String> OVERFLOWS =
            List.of("bvuaddo bvsaddo bvumulo bvsmulo bvusubo bvssubo bvsdivo".split(" ", -1));

    public String sort() {
        return "(_ BitVec " + width + ")";
    }

    public String declare(String... names) {
        return Stream.of(names)
                .map(name -> "(declare-const " + name + " " + sort() + ")")
                .collect(Collectors.joining());
    }

    public String value() {
        return WordReference.Value.word(
                        Scripts.pick(random, List.of(0, 1, -1, 1 << (width - 1), random.nextInt(), random.nextInt())),
                        width)
                .toString();
    }

    public String term(int depth) {
        if (depth <= 0 || random.nextInt(4) == 0) {
            String leaf = random.nextInt(5) == 0 || depth < -2 ? value() : Scripts.pick(random, leaves);
            return Pattern.compile("%s").matcher(leaf).replaceAll(hole -> term(depth - 1));
        }
        return switch (random.nextInt(10)) {
            case 0 ->
                "(" + Scripts.pick(random, List.of("bvnot", "bvneg", "(_ rotate_left 1)", "(_ rotate_right 5)")) + " "
                        + term(depth - 1) + ")";
            case 1 -> "(ite " + formula(depth - 1) + " " + term(depth - 1) + " " + term(depth - 1) + ")";
            case 2 -> resized(depth);
            case 3, 4, 5 ->
                "(" + Scripts.pick(random, List.of("bvadd", "bvsub")) + " " + term(depth - 1) + " " + term(depth - 1)
                        + ")";
            default -> "(" + Scripts.pick(random, OPERATORS) + " " + term(depth - 1) + " " + term(depth - 1) + ")";
        };
    }

    private String resized(int depth) {
        int bits = 1 + random.nextInt(width);
        String slice = slice(bits, depth);
        return bits < width && random.nextBoolean()
                ? "(concat " + slice + " " + slice(width - bits, depth) + ")"
                : "((_ " + Scripts.pick(random, List.of("zero_extend ", "sign_extend ")) + (width - bits) + ") " + slice
                        + ")";
    }

    private String slice(int bits, int depth) {
        int low = random.nextInt(width - bits + 1);
        return "((_ extract " + (low + bits - 1) + " " + low + ") " + term(depth - 1) + ")";
    }

    public String formula(int depth) {
        return switch (random.nextInt(9)) {
            case 0 -> "(not " + formula(depth) + ")";
            case 1 ->
                "(" + Scripts.pick(random, List.of("or", "or", "xor", "=>")) + " " + formula(depth - 1) + " "
                        + formula(depth - 1) + ")";
            default ->
                "(" + Scripts.pick(random, random.nextInt(8) == 0 ? OVERFLOWS : ORDERS) + " " + term(depth) + " "
                        + term(depth - 1) + ")";
        };
    }

    public String conjunction() {
        return "(and " + Scripts.each(1 + random.nextInt(3), unused -> formula(1 + random.nextInt(2))) + ")";
    }
}
