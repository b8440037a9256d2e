package org.coversmt.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.RandomArithmetic;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;

/** Each search alone on random systems with counters, against a walk of the states or the second solver. */
class NumericSafetyPropertyTest {
    private static final List<String> SEARCHES = List.of("automatic", "backward", "unrolling", "ic3");
    private static final int RANGE = 5;
    private static final int BOUND = 5;
    private static final String STATE = """
            (declare-const x Int)(declare-const y Int)(declare-const i Int)(declare-const x.next Int)(declare-const y.next Int)
            """;

    /** When x is at most, or at least, {@code limit}, both counters move, modulo the range. */
    private record Rule(boolean below, int limit, int xFromY, int xStep, int yStep) {
        String text() {
            return "(and (%s x %d) (= x.next (mod (+ x (* %d y) %d) %d)) (= y.next (mod (+ y %d) %5$d)))"
                    .formatted(below ? "<=" : ">=", limit, xFromY, xStep, RANGE, yStep);
        }

        Stream<List<Integer>> successor(int x, int y) {
            return (below ? x <= limit : x >= limit)
                    ? Stream.of(List.of((x + xFromY * y + xStep) % RANGE, (y + yStep) % RANGE))
                    : Stream.empty();
        }
    }

    private static List<Sexp> check(String search, String relation, String property) {
        return Scripts.responses("(set-option :safety-search " + search + ")" + STATE
                + "(define-const .x Int (! x :next x.next))(define-const .y Int (! y :next y.next))"
                + "(define-const init Bool (! (= x y 0) :init true))(define-const step Bool (! " + relation
                + " :trans true))(define-const fine Bool (! " + property + " :invar-property 0))"
                + "(set-option :reproducible-resource-limit 500000)(check-safety)(get-invariant)(get-trace)");
    }

    private static String at(int step, Object formula) {
        return "(let ((x x%d) (y y%1$d) (i i%1$d) (x.next x%d) (y.next y%2$d)) %s)".formatted(step, step + 1, formula);
    }

    private static boolean failsAfter(int steps, String relation, String property) {
        return SecondSolver.isSatisfiable(
                Scripts.each(
                        steps + 2,
                        k -> "(declare-const x# Int)(declare-const y# Int)(declare-const i# Int)".replace("#", "" + k)),
                "(and true (= x0 y0 0) " + Scripts.each(steps, step -> at(step, relation)) + ")",
                at(steps, "(not " + property + ")"));
    }

    private static void assertEvidence(List<Sexp> responses, String relation, String property) {
        String context = relation + "\n" + property + "\n" + responses;
        if (responses.get(0).head().equals("safe")) {
            Sexp invariant = responses.get(1);
            assertFalse(SecondSolver.isSatisfiable(STATE, "(= x y 0)", "(not " + invariant + ")"), context);
            assertFalse(
                    SecondSolver.isSatisfiable(
                            STATE, invariant, relation, "(let ((x x.next) (y y.next)) (not " + invariant + "))"),
                    context);
            assertFalse(SecondSolver.isSatisfiable(STATE, invariant, "(not " + property + ")"), context);
        } else if (responses.get(0).head().equals("unsafe")) {
            assertTrue(failsAfter(responses.get(2).items().size() - 2, relation, property), context);
        } else {
            IntStream.rangeClosed(0, BOUND)
                    .forEach(steps -> assertFalse(failsAfter(steps, relation, property), context));
        }
    }

    @Property(tries = 20, seed = "50")
    void finiteSystemsAgreeWithAWalkOfTheirStates(@ForAll long seed) {
        Random random = new Random(seed);
        List<Rule> rules = Stream.generate(() -> new Rule(
                        random.nextBoolean(),
                        random.nextInt(RANGE),
                        random.nextInt(2),
                        random.nextInt(3),
                        random.nextInt(3)))
                .limit(2)
                .toList();
        List<List<Integer>> reached = new ArrayList<>(List.of(List.of(0, 0)));
        for (int next = 0; next < reached.size(); next++) {
            List<Integer> state = reached.get(next);
            rules.stream()
                    .flatMap(rule -> rule.successor(state.get(0), state.get(1)))
                    .filter(successor -> !reached.contains(successor))
                    .forEach(reached::add);
        }
        List<Integer> bad = List.of(random.nextInt(RANGE), random.nextInt(RANGE));
        String relation = "(and (<= 0 x 4) (<= 0 y 4) (or "
                + Scripts.each(2, k -> rules.get(k).text()) + "))";
        String property = "(not (and (= x %d) (= y %d)))".formatted(bad.get(0), bad.get(1));
        for (String search : SEARCHES) {
            List<Sexp> responses = check(search, relation, property);
            String verdict = responses.get(0).head();
            // Unrolling need not find a safe system safe, and backward search may run into the limit.
            if (!verdict.equals("unknown") || search.equals("automatic") || search.equals("ic3")) {
                assertEquals(reached.contains(bad) ? "unsafe" : "safe", verdict, search + relation + property);
            }
            assertEvidence(responses, relation, property);
        }
    }

    @Property(tries = 25, seed = "51")
    void infiniteSystemsGiveEvidenceThatHolds(@ForAll long seed) {
        Random random = new Random(seed);
        RandomArithmetic terms = new RandomArithmetic(random, List.of("x", "y", "x", "y", "i"), List.of(), List.of());
        String relation = "(and (<= 0 i 1) (or "
                + Scripts.each(
                        2,
                        unused -> "(and %s (= x.next (+ x %s)) (= y.next %s))"
                                .formatted(
                                        terms.atom(0),
                                        Scripts.pick(random, List.of("1", "2", "i", "y")),
                                        terms.term(false, 0)))
                + "))";
        String property = "(or (< x %d) %s)"
                .formatted(
                        1 + random.nextInt(5),
                        new RandomArithmetic(random, List.of("x", "y"), List.of(), List.of()).atom(1));
        Set<String> verdicts = new HashSet<>();
        for (String search : SEARCHES) {
            List<Sexp> responses = check(search, relation, property);
            assertEvidence(responses, relation, property);
            verdicts.add(responses.get(0).head());
        }
        verdicts.remove("unknown");
        assertEquals(1, verdicts.size(), relation + property);
    }
}
