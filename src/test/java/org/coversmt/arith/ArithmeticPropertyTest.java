package org.coversmt.arith;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.RandomArithmetic;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.junit.jupiter.api.Test;

/** Sessions with numbers against the second solver. The self-check evaluates every model. */
class ArithmeticPropertyTest {
    private static final String DECLARATIONS = """
            (declare-sort U 0)(declare-const a U)(declare-const b U)(declare-const p Bool)
            (declare-const x Int)(declare-const y Int)(declare-const z Int)
            (declare-const r Real)(declare-const s Real)(declare-const t Real)
            (declare-fun f (Int) Int)(declare-fun g (Real) Real)(declare-fun price (U) Int)
            (declare-fun row (Int) U)(declare-fun P (Int Real) Bool)
            """;
    private static final List<String> INTEGERS = List.of("x", "y", "z");
    private static final List<String> REALS = List.of("r", "s", "t");

    private static String session(Random random, RandomArithmetic formulas, int termDepth) {
        StringBuilder script = new StringBuilder(DECLARATIONS);
        int levels = 0;
        for (int round = 0; round < 6; round++) {
            if (levels > 0 && random.nextInt(3) == 0) {
                script.append("(pop 1)");
                levels--;
            }
            if (round == 0 || random.nextBoolean()) {
                script.append("(push 1)");
                levels++;
            }
            script.append("(assert ").append(formulas.conjunction(2, termDepth)).append(")");
            script.append(random.nextInt(4) == 0 ? "(check-sat-assuming (p))\n" : "(check-sat)\n");
        }
        return script.toString();
    }

    /** Gives the statistics of the run. */
    private static String assertSameVerdicts(String script) {
        List<String> expected = SecondSolver.verdictsOfEachCheckAlone(script);
        List<String> lines = Scripts.lines(script + "(get-info :all-statistics)");
        assertEquals(expected, lines.subList(0, expected.size()), script);
        return String.join(" ", lines.subList(expected.size(), lines.size()));
    }

    @Property(tries = 150, seed = "33")
    void pureAndMixedArithmetic(@ForAll long seed) {
        Random random = new Random(seed);
        int sorts = random.nextInt(3);
        RandomArithmetic formulas = new RandomArithmetic(
                random, sorts == 0 ? List.of() : INTEGERS, sorts == 1 ? List.of() : REALS, List.of("p"));
        assertSameVerdicts(session(random, formulas.withConversions(), 2));
    }

    @Property(tries = 100, seed = "34")
    void numbersThatOverflowALong(@ForAll long seed) {
        Random random = new Random(seed);
        RandomArithmetic formulas = new RandomArithmetic(random, List.of("x", "y"), REALS, List.of("p"));
        assertSameVerdicts(session(random, formulas.withLargeNumbers(), 2));
    }

    @Property(tries = 150, seed = "35")
    void functionsOverNumbers(@ForAll long seed) {
        Random random = new Random(seed);
        RandomArithmetic formulas = new RandomArithmetic(
                random,
                List.of("x", "y", "(f x)", "(f y)", "(f (+ x 1))", "(f (f 0))", "(price a)", "(price (row x))"),
                List.of("r", "s", "(g r)", "(g s)", "(g (- r s))"),
                List.of("p", "(P x r)", "(P y s)", "(P (f x) r)", "(= a (row y))", "(= (row x) (row 1))"));
        assertSameVerdicts(session(random, formulas, 1).replace("(push 1)", "(push 1)(assert (<= 0 x y 1))"));
    }

    /** Trees of constants, small domains and defining equations are each encoded in a way of their own. */
    @Property(tries = 100, seed = "36")
    void whatPreprocessingLooksFor(@ForAll long seed) {
        Random random = new Random(seed);
        RandomArithmetic formulas = new RandomArithmetic(
                random,
                List.of("x", "y", "z", "(ite p 1 (ite (= a b) 2 5))", "(ite (< x 1) (ite p 0 2) (ite (= y 1) 3 1))"),
                List.of(),
                List.of("p", "(distinct x y z)"));
        String prelude = Scripts.pick(
                random,
                List.of(
                        "(assert (and (<= 0 x 2) (<= 0 y 2) (<= 0 z 2)))",
                        "(assert (or (= x 0) (= x 1) (= x 3)))",
                        "(assert (= z (+ x (* 2 y))))"));
        assertSameVerdicts(session(random, formulas, 1).replace(DECLARATIONS, DECLARATIONS + prelude));
    }

    /** No strict bound gives a Gomory cut, and branches on single unknowns go on for ever. */
    @Test
    void unboundedProblemsWithStrictBoundsEnd() {
        assertEquals(
                List.of("unsat"),
                Scripts.lines("(set-option :reproducible-resource-limit 200000)" + DECLARATIONS
                        + "(assert (is_int (+ r r)))(assert (not (is_int (- (+ r r) (to_real (* 2 x))))))(check-sat)"));
    }

    @Test
    void aWideDistinctNeedsNoSplitForEachPair() {
        assertEquals(
                List.of("sat"),
                Scripts.lines("(set-option :reproducible-resource-limit 1000000)"
                        + Scripts.each(150, i -> "(declare-const x# Int)(assert (<= 0 x# 1000))".replace("#", "" + i))
                        + "(assert (distinct " + Scripts.each(150, i -> "x" + i) + "))(check-sat)"));
    }

    @Test
    void thinPolytopesAreDecidedWithBranchesAndCuts() {
        Random random = new Random(37);
        Set<String> used = new TreeSet<>();
        for (int round = 0; round < 30; round++) {
            String slabs = Scripts.each(4, unused -> {
                int low = random.nextInt(40);
                return "(assert (<= " + low + " (+ "
                        + Scripts.each(
                                5,
                                i -> "(* " + (random.nextBoolean() ? "%d" : "(- %d)").formatted(2 + random.nextInt(12))
                                        + " x" + i + ")")
                        + ") " + (low + random.nextInt(6)) + "))";
            });
            String statistics = assertSameVerdicts(Scripts.each(
                            5, i -> "(declare-const x# Int)(assert (<= (- 30) x# 30))".replace("#", "" + i))
                    + slabs + "(check-sat)");
            Stream.of("branches", "cuts")
                    .filter(name -> statistics.matches(".*:" + name + " [1-9].*"))
                    .forEach(used::add);
        }
        assertEquals(Set.of("branches", "cuts"), used);
    }
}
