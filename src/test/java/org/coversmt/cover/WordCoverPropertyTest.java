package org.coversmt.cover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.RandomWords;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.Sexp;
import org.coversmt.testing.WordReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Eliminations, covers, projections and simplifications over words, against an enumeration of all values. */
class WordCoverPropertyTest {
    private static void assertEliminated(
            String script, Sexp formula, Map<String, Integer> kept, Map<String, Integer> gone) {
        Sexp answer = Scripts.answer(script);
        List<Map<String, WordReference.Value>> witnesses = WordReference.assignments(gone);
        for (Map<String, WordReference.Value> point : WordReference.assignments(kept)) {
            boolean hasWitness = witnesses.stream()
                    .anyMatch(witness -> WordReference.of(formula, WordReference.with(point, witness))
                            .holds());
            assertEquals(
                    hasWitness, WordReference.of(answer, point).holds(), () -> script + "\n" + answer + "\n" + point);
        }
    }

    private static void assertEliminated(RandomWords words, String formula) {
        int width = words.width();
        assertEliminated(
                words.declare("a", "b") + "(get-qe (exists ((x " + words.sort() + ")) " + formula + "))",
                Sexp.parse(formula),
                Map.of("a", width, "b", width),
                Map.of("x", width));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bvand", "bvor", "bvmul", "bvudiv", "bvurem", "bvshl", "bvlshr", "bvashr"})
    void eachInvertibilityConditionIsExact(String operator) {
        for (int width = 1; width <= 4; width++) {
            RandomWords words = new RandomWords(new Random(0), width, List.of());
            for (String term : List.of("(" + operator + " x a)", "(" + operator + " a x)")) {
                RandomWords.ORDERS.stream()
                        .distinct()
                        .forEach(order -> assertEliminated(words, "(" + order + " " + term + " b)"));
                assertEliminated(words, "(bvult (bvadd " + term + " b) a)");
            }
        }
    }

    @Property(tries = 150, seed = "35")
    void nestedOperatorsAreExact(@ForAll long seed) {
        Random random = new Random(seed);
        int width = 1 + random.nextInt(4);
        int bits = 1 + random.nextInt(width);
        RandomWords words = new RandomWords(random, width, List.of("a", "b"));
        List<String> shapes = new ArrayList<>(List.of("(bvnot X)", "(bvneg X)", "((_ rotate_left 1) X)"));
        for (String operator : "bvand bvor bvxor bvadd bvsub bvmul bvudiv bvurem bvshl bvlshr bvashr".split(" ", -1)) {
            shapes.addAll(List.of("(" + operator + " X K)", "(" + operator + " K X)"));
        }
        String slice = "((_ extract %d %d) X)".formatted(width - 1, width - bits);
        String low = "((_ extract %d 0) X)".formatted(bits - 1);
        for (String part : bits < width ? List.of(slice, low) : List.<String>of()) {
            String rest = "((_ extract %d 0) K)".formatted(width - bits - 1);
            shapes.addAll(List.of(
                    "((_ zero_extend %d) %s)".formatted(width - bits, part),
                    "((_ sign_extend %d) %s)".formatted(width - bits, part),
                    "(concat " + part + " " + rest + ")",
                    "(concat " + rest + " " + part + ")"));
        }
        assertEliminated(
                words,
                "(and "
                        + Scripts.each(1 + random.nextInt(2), unused -> {
                            String term = "x";
                            for (int depth = random.nextInt(4); depth > 0; depth--) {
                                term = Scripts.pick(random, shapes)
                                        .replace("X", term)
                                        .replace("K", words.term(0));
                            }
                            return "(" + Scripts.pick(random, RandomWords.ORDERS) + " " + term + " " + words.term(0)
                                    + ")";
                        })
                        + ")");
    }

    @Property(tries = 80, seed = "35")
    void comparisonsOfSumsAreExact(@ForAll long seed) {
        Random random = new Random(seed);
        RandomWords words = new RandomWords(random, 1 + random.nextInt(4), List.of("a", "b"));
        Supplier<String> sum = () -> Scripts.pick(random, List.of("x", "%s", "(bvadd x %s)", "(bvsub %s x)"))
                .formatted(words.term(0));
        String mask = random.nextInt(3) == 0
                ? "(= (" + Scripts.pick(random, List.of("bvand", "bvurem")) + " x " + words.term(0) + ") "
                        + words.term(0) + ")"
                : "true";
        assertEliminated(
                words,
                "(and " + mask + " "
                        + Scripts.each(
                                1 + random.nextInt(3),
                                unused -> "(" + Scripts.pick(random, RandomWords.ORDERS) + " " + sum.get() + " "
                                        + sum.get() + ")")
                        + ")");
    }

    @Property(tries = 120, seed = "35")
    void coversAreExact(@ForAll long seed) {
        Random random = new Random(seed);
        int width = 1 + random.nextInt(4);
        String other =
                width == 4 ? "b" : Scripts.pick(random, width == 3 ? List.of("b", "y") : List.of("y", "f", "g", "m"));
        int bits = other.equals("b") || other.equals("y") ? width : width << width;
        String leaf = other.equals("m") ? "(select (store m %s %s) %s)" : bits == width ? other : "(" + other + " %s)";
        RandomWords words = new RandomWords(random, width, List.of("a", "x", "x", leaf));
        boolean keeps = other.equals("b") || other.equals("g");
        String formula = words.conjunction();
        String script = words.declare("a", "b", "x", "y")
                + "(declare-fun f (%1$s) %1$s)(declare-fun g (%1$s) %1$s)(declare-const m (Array %1$s %1$s))"
                        .formatted(words.sort())
                + "(assert " + formula + ")(get-cover :keep (a b g))";
        assertEliminated(
                script,
                Sexp.parse(formula),
                keeps ? Map.of("a", width, other, bits) : Map.of("a", width),
                keeps ? Map.of("x", width) : Map.of("x", width, other, bits));
    }

    @Property(tries = 50, seed = "35")
    void aProjectionHoldsInItsModelAndImpliesTheCover(@ForAll long seed) {
        Random random = new Random(seed);
        RandomWords words = new RandomWords(random, 1 + random.nextInt(4), List.of("a", "b", "x", "x"));
        int width = words.width();
        Sexp formula = Sexp.parse(words.conjunction());
        String script = "(set-option :produce-models true)" + words.declare("a", "b", "x") + "(assert " + formula
                + ")(check-sat)(get-value (a b))(get-projection :keep (a b))";
        List<Sexp> responses = Scripts.responses(script);
        Assume.that(responses.get(0).head().equals("sat"));
        Map<String, WordReference.Value> model = responses.get(1).items().stream()
                .collect(Collectors.toMap(Sexp::head, pair -> WordReference.of(pair.argument(0), Map.of())));
        assertTrue(WordReference.of(responses.get(2), model).holds(), script);
        for (Map<String, WordReference.Value> point : WordReference.assignments(Map.of("a", width, "b", width))) {
            assertTrue(
                    !WordReference.of(responses.get(2), point).holds()
                            || WordReference.assignments(Map.of("x", width)).stream()
                                    .anyMatch(witness -> WordReference.of(formula, WordReference.with(point, witness))
                                            .holds()),
                    script);
        }
    }

    @Property(tries = 100, seed = "35")
    void simplifyingChangesNoValue(@ForAll long seed) {
        Random random = new Random(seed);
        RandomWords words =
                new RandomWords(random, 1 + random.nextInt(4), random.nextBoolean() ? List.of("a") : List.of("a", "b"));
        String term = random.nextInt(3) == 0 ? words.term(3) : words.conjunction();
        Sexp original = Sexp.parse(term);
        Sexp simplified = Scripts.answer(words.declare("a", "b") + "(simplify " + term + ")");
        for (Map<String, WordReference.Value> point :
                WordReference.assignments(Map.of("a", words.width(), "b", words.width()))) {
            assertEquals(WordReference.of(original, point), WordReference.of(simplified, point), term);
        }
    }

    @Test
    void everydayAnswersHaveNoMoreAtomsThanTheBestKnown() throws IOException {
        String script = Files.readString(Path.of("smtlib-tests/words/everyday.smt2"));
        List<Sexp> best = script.lines()
                .filter(line -> line.startsWith("; expect: equiv "))
                .map(line -> Sexp.parse(line.substring("; expect: equiv ".length())))
                .toList();
        List<Sexp> answers = Scripts.responses(script);
        assertEquals(best.size(), answers.size());
        for (int i = 0; i < best.size(); i++) {
            assertTrue(
                    atoms(answers.get(i).withoutLets()) <= atoms(best.get(i)),
                    answers.get(i).toString());
        }
    }

    private static long atoms(Sexp formula) {
        return formula.parts()
                .filter(part -> !part.isAtom() && RandomWords.ORDERS.contains(part.head()))
                .count();
    }
}
