package org.coversmt.arith;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;

/**
 * Sessions of the shapes and sizes at which arithmetic changes its methods, against SMTInterpol. Each goes through a push and a pop, and
 * the self-check evaluates every model.
 */
class LargeProblemsPropertyTest {
    private static String declared(int count, String sort) {
        return Scripts.each(count, i -> "(declare-const x" + i + " " + sort + ")");
    }

    private static String number(int value) {
        return value < 0 ? "(- " + -value + ")" : String.valueOf(value);
    }

    /** {@code padding} makes the problem large for us, and has no bearing on a verdict. */
    private static void assertAgrees(String padding, String background, int parts, Supplier<String> part) {
        Supplier<String> some = () -> Scripts.each(parts, i -> "(assert " + part.get() + ")");
        String session = background + some.get() + "(check-sat)(push 1)" + some.get() + "(check-sat)" + some.get()
                + "(check-sat)(pop 1)" + some.get() + "(check-sat)";
        List<String> expected = SecondSolver.verdictsOfEachCheckAlone(session);
        assertEquals(expected, Scripts.lines(padding + session), session);
        expected.forEach(Statistics::collect);
        Statistics.coverage(coverage -> {
            coverage.check("sat").percentage(share -> share > 10);
            coverage.check("unsat").percentage(share -> share > 10);
        });
    }

    @Property(tries = 30, seed = "251")
    void sumsOfTwoValuedIntegers(@ForAll long seed) {
        Random random = new Random(seed);
        String padding = Scripts.each(500, i -> "(declare-const idle" + i + " Int)(assert (<= 0 idle" + i + " 1))");
        String bounds = Scripts.each(
                8, i -> "(assert (< %s x%d %d))".formatted(number(i % 3 - 2), i, i % 3 + (i == 7 ? 2 : 1)));
        Supplier<String> atom = () -> "(" + Scripts.pick(random, List.of("<=", "<", ">=", "=", "distinct")) + " (+ "
                + Scripts.each(
                        2 + random.nextInt(4),
                        i -> "(* " + number(random.nextInt(13) - 6) + " x" + random.nextInt(8) + ")")
                + ") " + number(random.nextInt(9) - 4) + ")";
        assertAgrees(
                padding,
                declared(8, "Int") + bounds,
                3,
                () -> random.nextBoolean() ? atom.get() : "(xor " + atom.get() + atom.get() + ")");
    }

    @Property(tries = 20, seed = "252")
    void differencesBesideALongChain(@ForAll long seed) {
        Random random = new Random(seed);
        String sort = random.nextBoolean() ? "Int" : "Real";

        String padding = Scripts.each(1101, i -> "(declare-const link" + i + " " + sort + ")")
                + Scripts.each(1100, i -> "(assert (< link" + i * 7 % 1100 + " link" + (i * 7 % 1100 + 1) + "))");
        Supplier<String> atom = () -> "(" + Scripts.pick(random, List.of("<=", "<", ">", "="))
                + (random.nextInt(4) == 0
                        ? " x" + random.nextInt(7)
                        : " (- x" + random.nextInt(7) + " x" + random.nextInt(7) + ")")
                + " " + number(random.nextInt(9) - 4) + ")";
        assertAgrees(
                padding,
                declared(7, sort),
                3,
                () -> random.nextBoolean() ? atom.get() : "(or " + atom.get() + atom.get() + ")");
    }

    @Property(tries = 12, seed = "253")
    void longRowsInALargeTableau(@ForAll long seed) {
        Random random = new Random(seed);
        String padding = Scripts.each(300, i -> "(declare-const idle" + i + " Real)(assert (< 0 idle" + i + "))");
        Supplier<String> atom = () -> "(" + Scripts.pick(random, List.of("<=", "<", "=")) + " (+ "
                + Scripts.each(10, i -> "(* " + number(random.nextInt(5) - 2) + " x" + random.nextInt(14) + ")") + ") "
                + number(random.nextInt(7) - 6) + ")";
        assertAgrees(
                padding,
                declared(14, random.nextInt(4) == 0 ? "Int" : "Real")
                        + Scripts.each(14, i -> "(assert (<= 0 x" + i + " 2))"),
                5,
                () -> random.nextBoolean() ? atom.get() : "(or " + atom.get() + atom.get() + ")");
    }

    @Property(tries = 60, seed = "254")
    void choicesWithStridesAndSharedSubtrees(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> trees =
                new ArrayList<>(List.of("0", "1", "2", "5", "(- 3)", "x0", "(- x0 4)", "(+ x0 8)", "(+ x0 (* 4 x1))"));
        int leaves = random.nextBoolean() ? trees.size() : 5;
        trees.subList(leaves, trees.size()).clear();
        for (int i = 0; i < 14; i++) {
            trees.add("(ite (< x" + random.nextInt(3) + " " + random.nextInt(3) + ") "
                    + Scripts.pick(random, trees.subList(0, leaves + i / 2)) + " " + Scripts.pick(random, trees) + ")");
        }
        assertAgrees(
                "",
                declared(3, "Int"),
                1,
                () -> "(" + Scripts.pick(random, List.of("=", "distinct", "<=", ">")) + " "
                        + Scripts.pick(random, trees.subList(leaves, trees.size())) + " "
                        + Scripts.pick(random, random.nextBoolean() ? trees : trees.subList(0, 5)) + ")");
    }
}
