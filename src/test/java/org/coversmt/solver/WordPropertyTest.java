package org.coversmt.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.RandomWords;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.Sexp;
import org.coversmt.testing.WordReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Verdicts, values and optima with words, against the standard's definitions at every value. */
class WordPropertyTest {
    private static Stream<String> operations() {
        Stream<String> binary = Stream.of(
                        RandomWords.OPERATORS, RandomWords.ORDERS, RandomWords.OVERFLOWS, List.of("concat", "bvcomp"))
                .flatMap(List::stream)
                .distinct();
        Stream<String> unary = Stream.of(
                "bvnot",
                "bvneg",
                "bvnego",
                "ubv_to_int",
                "sbv_to_int",
                "(_ repeat 3)",
                "(_ zero_extend 2)",
                "(_ sign_extend 2)",
                "(_ rotate_left 3)",
                "(_ rotate_right 1)",
                "(_ extract 0 0)");
        return Stream.of(
                        binary.map(name -> "(" + name + " a b)"),
                        unary.map(name -> "(" + name + " a)"),
                        Stream.of("((_ int_to_bv 3) (- (sbv_to_int a) (ubv_to_int b)))"))
                .flatMap(some -> some);
    }

    /** Assumptions fix the operands, so the circuit computes each result. A model is evaluated before sat is said, which tests the evaluator too. */
    @ParameterizedTest
    @MethodSource("operations")
    void everyOperatorMeansWhatTheStandardSays(String operation) {
        for (int width = 1; width <= 4; width++) {
            assertComputed(
                    operation,
                    width,
                    WordReference.assignments(Map.of("a", width, "b", operation.contains(" b)") ? width : 0)).stream()
                            .map(point -> WordReference.with(
                                    point,
                                    Map.of(
                                            "b",
                                            WordReference.Value.word(
                                                    point.get("b").number().longValue(),
                                                    point.get("a").width()))))
                            .toList());
        }
        Random random = new Random(1);
        assertComputed(
                operation,
                11,
                Stream.generate(() -> Map.of(
                                "a",
                                WordReference.Value.word(random.nextInt(), 11),
                                "b",
                                WordReference.Value.word(random.nextInt() >> random.nextInt(32), 11)))
                        .limit(8)
                        .toList());
    }

    private static void assertComputed(String operation, int width, List<Map<String, WordReference.Value>> points) {
        StringBuilder script = new StringBuilder(new RandomWords(new Random(0), width, List.of()).declare("a", "b"));
        Sexp term = Sexp.parse(operation);
        for (Map<String, WordReference.Value> point : points) {
            WordReference.Value value = WordReference.of(term, point);
            String text = value.width() > 0
                    ? value.toString()
                    : term.head().endsWith("_to_int") ? value.number().toString() : String.valueOf(value.holds());
            for (String relation : List.of("=", "distinct")) {
                script.append("(check-sat-assuming ((= a %s) (= b %s) (%s %s %s)))"
                        .formatted(point.get("a"), point.get("b"), relation, operation, text));
            }
        }
        assertEquals(
                "sat\nunsat\n".repeat(points.size()),
                Scripts.output(script.toString()),
                operation + " at width " + width);
    }

    @Property(tries = 120, seed = "35")
    void sessionsHaveTheVerdictsOfAnEnumeration(@ForAll long seed) {
        Random random = new Random(seed);
        int width = 1 + random.nextInt(4);
        boolean hasTable = width <= 2 && random.nextBoolean();
        List<String> reads = random.nextBoolean()
                ? List.of("a", "b", "(f %s)")
                : List.of("a", "b", "(select m %s)", "(select (store m %s %s) %s)");
        RandomWords words = new RandomWords(random, width, hasTable ? reads : List.of("a", "b", "c"));
        StringBuilder script = new StringBuilder(words.declare("a", "b", "c")
                + "(declare-fun f (%1$s) %1$s)(declare-const m (Array %1$s %1$s))".formatted(words.sort()));
        Deque<List<Map<String, WordReference.Value>>> levels = new ArrayDeque<>();
        List<Map<String, WordReference.Value>> models = WordReference.assignments(Map.of(
                "a",
                width,
                "b",
                width,
                hasTable ? reads.size() == 3 ? "f" : "m" : "c",
                hasTable ? width << width : width));
        List<String> expected = new ArrayList<>();
        for (int step = 0; step < 8; step++) {
            if (!levels.isEmpty() && (models.isEmpty() || random.nextInt(3) == 0)) {
                models = levels.pop();
                script.append("(pop 1)");
            }
            if (random.nextBoolean()) {
                levels.push(models);
                script.append("(push 1)");
            }
            Sexp formula = Sexp.parse(
                    random.nextInt(4) == 0
                            ? "(= " + Scripts.pick(random, List.of("a ", "b ")) + words.term(2) + ")"
                            : words.formula(2));
            models = models.stream()
                    .filter(model -> WordReference.of(formula, model).holds())
                    .toList();
            script.append("(assert ").append(formula).append(")(check-sat)");
            expected.add(models.isEmpty() ? "unsat" : "sat");
        }
        assertEquals(expected, Scripts.lines(script.toString()), script.toString());
    }

    @Property(tries = 40, seed = "35")
    void optimaAreThoseOfAnEnumeration(@ForAll long seed) {
        Random random = new Random(seed);
        RandomWords words = new RandomWords(random, 1 + random.nextInt(4), List.of("a", "b"));
        Sexp formula = Sexp.parse(words.formula(2));
        Sexp goal = Sexp.parse(Scripts.pick(random, List.of("%s", "(ubv_to_int %s)", "(sbv_to_int %s)"))
                .formatted(words.term(2)));
        boolean maximizes = random.nextBoolean();
        Optional<BigInteger> best = WordReference.assignments(Map.of("a", words.width(), "b", words.width())).stream()
                .filter(model -> WordReference.of(formula, model).holds())
                .map(model -> WordReference.of(goal, model).number())
                .reduce(maximizes ? BigInteger::max : BigInteger::min);
        String script = words.declare("a", "b") + "(assert " + formula + ")(" + (maximizes ? "maximize " : "minimize ")
                + goal + ")(check-sat)(get-objectives)";
        List<Sexp> responses = Scripts.responses(script);
        assertEquals(
                best,
                responses.get(0).head().equals("sat")
                        ? Optional.of(
                                WordReference.of(responses.get(1).argument(0).argument(0), Map.of())
                                        .number())
                        : Optional.empty(),
                script);
    }

    @Test
    void deepTermsNeedNoStack() {
        int depth = 5_000;
        String term = "(bvxor a (bvadd b ".repeat(depth) + "x" + "))".repeat(depth);
        assertEquals(
                List.of("true"),
                Scripts.lines(
                        "(declare-const a (_ BitVec 2))(declare-const b (_ BitVec 2))(get-qe (exists ((x (_ BitVec 2))) (= a "
                                + term + ")))"));
    }
}
