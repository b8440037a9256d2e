package org.coversmt.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;

/** Quantifiers over integers under functions and arrays, against SMTInterpol on quantifier-free questions. */
class InstantiationPropertyTest {
    private static final String DECLARATIONS = """
            (declare-fun f (Int) Int)(declare-fun g (Int Int) Int)(declare-fun P (Int) Bool)
            (declare-const s (Array Int Int))(declare-const n Int)
            """;
    private static final List<String> TERMS = List.of(
            "(f i)", "(f j)", "(f (+ i 1))", "(g i j)", "(g j n)", "(select s i)", "i", "n", "2", "(f n)", "(f (f i))");

    private static String clause(Random random) {
        return "(or "
                + Scripts.each(
                        1 + random.nextInt(2),
                        unused -> Scripts.pick(
                                        random,
                                        List.of(
                                                "(= %s %s)",
                                                "(<= %s %s)",
                                                "(< %s %s)",
                                                "(distinct %s %s)",
                                                "(P %s)",
                                                "(not (P %s))"))
                                .formatted(Scripts.pick(random, TERMS), Scripts.pick(random, TERMS)))
                + " false)";
    }

    private static String at(String body, Object i, Object j) {
        return "(let ((i " + i + ") (j " + j + ")) " + body + ")";
    }

    /** Bounded quantifiers are conjunctions, so the verdict is known, and must be found. */
    @Property(tries = 60, seed = "24")
    void boundedQuantifiersAreDecided(@ForAll long seed) {
        Random random = new Random(seed);
        String body = "(and " + clause(random) + " " + clause(random) + ")";
        String fact = at(clause(random), 1, "n");
        boolean satisfiable = SecondSolver.isSatisfiable(
                DECLARATIONS, fact, "(and " + Scripts.each(9, k -> at(body, k / 3, k % 3)) + ")");
        String script = DECLARATIONS + "(assert " + fact
                + ")(assert (forall ((i Int) (j Int)) (=> (and (<= 0 i 2) (<= 0 j 2)) " + body + ")))(check-sat)";
        assertEquals(List.of(satisfiable ? "sat" : "unsat"), Scripts.lines(script), script);
    }

    @Property(tries = 60, seed = "25")
    void printedModelsHoldOfEveryInteger(@ForAll long seed) {
        Random random = new Random(seed);
        String body = clause(random);
        String fact = "(and " + at(clause(random), 1, "n") + at(clause(random), "n", 4) + ")";
        String script =
                "(set-option :produce-models true)(set-option :reproducible-resource-limit 50000)" + DECLARATIONS
                        + "(assert " + fact + ")(assert (forall ((i Int) (j Int)) " + body + "))(check-sat)(get-model)";
        List<Sexp> responses = Scripts.responses(script);
        String verdict = responses.get(0).toString();
        if (verdict.equals("sat")) {
            String model = Scripts.each(
                    responses.get(1).items().size(),
                    k -> responses.get(1).items().get(k).toString());
            assertFalse(
                    SecondSolver.isSatisfiable(
                            model + "(declare-const i Int)(declare-const j Int)", "(not (and " + fact + body + "))"),
                    script);
        } else {
            assertTrue(Set.of("unsat", "unknown").contains(verdict), script);
        }
    }

    @Example
    void aMatchingLoopEndsWithItsQuantifierAndItsCycle() {
        List<String> lines = Scripts.lines("""
                (declare-sort U 0)(declare-fun f (U) U)(declare-fun depth (U) Int)
                (assert (forall ((x U)) (< (depth x) (depth (f x)))))(check-sat)(get-info :reason-unknown)""");
        assertEquals("unknown", lines.get(0));
        assertTrue(
                lines.get(1).contains("(forall ((x U)) (< (depth x)")
                        && lines.get(1).contains("f: U -> U"),
                lines.get(1));
    }
}
