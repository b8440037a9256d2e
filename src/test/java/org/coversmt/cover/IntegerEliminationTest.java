package org.coversmt.cover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongBinaryOperator;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.coversmt.api.Solver;
import org.coversmt.support.collect.Hashing;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Integers with coefficients, congruences and narrow slabs, against a search for witnesses at each point of a grid. */
class IntegerEliminationTest {
    private static final String DECLARATIONS =
            "(declare-const x Int)(declare-const y Int)(declare-const i Int)(declare-const j Int)";
    private static final List<String> VARIABLES = List.of("x", "y", "i", "j");
    private static final int GRID = 4;
    private static final int WITNESSES = 25;

    static IntStream seeds() {
        return IntStream.range(0, 200);
    }

    private static String numeral(int value) {
        return value < 0 ? "(- " + -value + ")" : "" + value;
    }

    private static String sum(Random random) {
        return "(+ "
                + Scripts.each(
                        4,
                        i -> i != 2 && random.nextBoolean()
                                ? ""
                                : "(* " + numeral(random.nextInt(13) - 6) + " " + VARIABLES.get(i) + ")")
                + " " + numeral(random.nextInt(11) - 5) + ")";
    }

    private static String literal(Random random) {
        int modulus = 2 + random.nextInt(7);
        return switch (random.nextInt(10)) {
            case 0 -> "(= " + sum(random) + " 0)";
            case 1 -> "(not (= " + sum(random) + " 0))";
            case 2 -> "(= (mod " + sum(random) + " " + modulus + ") 1)";
            case 3 -> "(not (= (mod " + sum(random) + " " + modulus + ") 1))";
            case 4, 5 -> "(<= 0 " + sum(random) + " " + random.nextInt(6) + ")";
            case 6 -> "(<= (- 1) " + Scripts.pick(random, List.of("i", "j")) + " " + modulus + ")";
            default -> "(< " + sum(random) + " 0)";
        };
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theCoverHoldsJustWhereThereIsAWitness(int seed) {
        Random random = new Random(Hashing.mix(seed, 0));
        String formula = "(and "
                + Scripts.each(
                        2 + random.nextInt(2),
                        unused -> random.nextInt(5) == 0
                                ? "(or " + literal(random) + " " + literal(random) + ")"
                                : literal(random))
                + ")";
        String script = "(set-option :cover-method "
                + List.of("automatic", "automatic", "implicants", "cofactors").get(seed % 4) + ")" + DECLARATIONS
                + "(assert " + formula + ")(get-cover :eliminate (i j))";
        Sexp answer = Sexp.parse(Solver.create().run(script));
        assertFalse(answer.isError(), script + answer);
        ToLongFunction<long[]> cover = compile(answer.withoutLets());
        ToLongFunction<long[]> body = compile(Sexp.parse(formula));
        int farAway = 0;
        for (int x = -GRID; x <= GRID; x++) {
            for (int y = -GRID; y <= GRID; y++) {
                boolean claimed = cover.applyAsLong(new long[] {x, y}) == 1;
                boolean witnessed = hasWitness(body, x, y);
                if (claimed && !witnessed) {
                    witnessed = ++farAway > 3
                            || SecondSolver.isSatisfiable(
                                    DECLARATIONS, formula, "(= x " + numeral(x) + ")", "(= y " + numeral(y) + ")");
                }
                assertEquals(witnessed, claimed, script + answer + " at " + x + ", " + y);
            }
        }
    }

    private static boolean hasWitness(ToLongFunction<long[]> body, int x, int y) {
        long[] point = {x, y, 0, 0};
        for (int radius : new int[] {GRID, WITNESSES}) {
            for (point[2] = -radius; point[2] <= radius; point[2]++) {
                for (point[3] = -radius; point[3] <= radius; point[3]++) {
                    if (body.applyAsLong(point) == 1) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** A term as a function of the values of the variables, with 1 for true. */
    private static ToLongFunction<long[]> compile(Sexp term) {
        if (term.isAtom()) {
            int variable = VARIABLES.indexOf(term.atom());
            long value = term.atom().matches("\\d+") ? Long.parseLong(term.atom()) : term.equals(Sexp.TRUE) ? 1 : 0;
            return variable < 0 ? point -> value : point -> point[variable];
        }
        List<ToLongFunction<long[]>> args =
                term.arguments().stream().map(IntegerEliminationTest::compile).toList();
        ToLongFunction<long[]> first = args.get(0);
        if (term.head().equals("ite")) {
            return point -> args.get(first.applyAsLong(point) == 1 ? 1 : 2).applyAsLong(point);
        }
        if (args.size() == 1) {
            return term.head().equals("not")
                    ? point -> 1 - first.applyAsLong(point)
                    : point -> -first.applyAsLong(point);
        }
        LongBinaryOperator operator = operator(term.head());
        boolean chains = term.head().startsWith("<");
        ToLongFunction<long[]> result = both(first, operator, args.get(1));
        for (int i = 2; i < args.size(); i++) {
            result = chains
                    ? both(result, Math::min, both(args.get(i - 1), operator, args.get(i)))
                    : both(result, operator, args.get(i));
        }
        return result;
    }

    private static ToLongFunction<long[]> both(
            ToLongFunction<long[]> left, LongBinaryOperator operator, ToLongFunction<long[]> right) {
        return point -> operator.applyAsLong(left.applyAsLong(point), right.applyAsLong(point));
    }

    private static LongBinaryOperator operator(String name) {
        return Map.<String, LongBinaryOperator>ofEntries(
                        Map.entry("+", Math::addExact),
                        Map.entry("-", Math::subtractExact),
                        Map.entry("*", Math::multiplyExact),
                        Map.entry("div", Math::floorDiv),
                        Map.entry("mod", Math::floorMod),
                        Map.entry("and", Math::min),
                        Map.entry("or", Math::max),
                        Map.entry("xor", (a, b) -> a ^ b),
                        Map.entry("=", (a, b) -> a == b ? 1 : 0),
                        Map.entry("=>", (a, b) -> a <= b ? 1 : 0),
                        Map.entry("<=", (a, b) -> a <= b ? 1 : 0),
                        Map.entry("<", (a, b) -> a < b ? 1 : 0))
                .get(name);
    }

    /** With M for the word size and L for the largest word. The limit is far below either. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        (and (<= 0 i L) (= x (mod (+ i 1) M)))                    | (<= 0 x L)
        (and (<= 0 i 999) (= x (mod (+ i 1) M)))                  | (<= 1 x 1000)
        (and (<= 0 i L) (= x (mod (* 3 i) M)))                    | (<= 0 x L)
        (= (mod (+ (* 2 i) x) M) 1)                               | (= (mod x 2) 1)
        (and (<= 0 i) (< i y) (<= 0 j L) (= x (+ (* M i) j)))     | (and (<= 0 x) (< x (* M y)))
        (and (= (mod i M) 0) (<= x i) (<= (+ i M) y))             | (<= (+ x (mod y M) M) y)
        (and (<= 0 i) (< (* M i) x) (< x (* M (+ i 1))))          | (and (<= 1 x) (not (= (mod x M) 0)))
        """)
    void stepsFollowTheLengthOfNumerals(String formula, String cover) {
        for (int bits : new int[] {32, 64}) {
            BigInteger size = BigInteger.ONE.shiftLeft(bits);
            UnaryOperator<String> sized = text -> text.replace("M", size.toString())
                    .replace("L", size.subtract(BigInteger.ONE).toString());
            String script = "(set-option :reproducible-resource-limit 500000)" + DECLARATIONS + "(assert "
                    + sized.apply(formula) + ")";
            assertEquals(
                    sized.apply(cover),
                    Scripts.answer(script + "(get-cover :eliminate (i j))").toString());
            Sexp projection = Scripts.responses(script + "(check-sat)(get-projection :eliminate (i j))")
                    .get(1);
            assertFalse(projection.isError() || projection.parts().count() > 60, projection::toString);
        }
    }
}
