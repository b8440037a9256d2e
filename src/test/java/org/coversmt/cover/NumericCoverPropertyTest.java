package org.coversmt.cover;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.api.Solver;
import org.coversmt.testing.RandomArithmetic;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;

/**
 * Covers with numbers. The second solver shows that the formula implies the cover, and that the formula has a witness
 * wherever the kept terms are pinned to a model of the cover.
 */
class NumericCoverPropertyTest {
    private static final String KEPT = """
            (declare-sort U 0)(declare-const a U)(declare-const p Bool)
            (declare-const x Int)(declare-const y Int)(declare-const r Real)(declare-const s Real)
            (declare-fun price (U) Int)(declare-fun weight (U) Real)(declare-fun g (Real) Real)(declare-fun P (Real) Bool)
            """;
    private static final String DECLARATIONS = KEPT
            + "(declare-const e U)(declare-const i Int)(declare-const j Int)(declare-const u Real)(declare-const v Real)";
    private static final String ELIMINATED = ":eliminate (e i j u v)";
    private static final String PINNED = "(p x y r s (price a) (weight a) (g r) (g s) (P r) (P s))";
    private static final int POINTS = 4;

    private static RandomArithmetic formulas(Random random) {
        return switch (random.nextInt(5)) {
            case 0 -> new RandomArithmetic(random, List.of("x", "y", "i", "j"), List.of(), List.of("p"));
            case 1 -> new RandomArithmetic(random, List.of(), List.of("r", "s", "u", "v"), List.of("p"));
            case 2 ->
                new RandomArithmetic(
                        random,
                        List.of("x", "i", "(price a)", "(price e)"),
                        List.of("r", "(weight e)", "(weight a)"),
                        List.of("(= e a)"));
            case 3 ->
                new RandomArithmetic(
                        random,
                        List.of(),
                        List.of("r", "s", "u", "u", "v", "(g u)", "(g r)"),
                        List.of("(P u)", "(P r)"));
            default -> new RandomArithmetic(random, List.of("x", "i"), List.of("r", "u"), List.of()).withConversions();
        };
    }

    private static void assertExact(String formula, Sexp cover, RandomArithmetic formulas, Random random) {
        String context = formula + "\n" + cover;
        assertTrue(Collections.disjoint(cover.atoms(), List.of("e", "i", "j", "u", "v")), context);
        assertFalse(SecondSolver.isSatisfiable(DECLARATIONS, formula, "(not " + cover + ")"), context);
        for (int point = 0; point < POINTS; point++) {
            String region = point == 0
                    ? "true"
                    : "(and (= x %s) (= r %s) %s)"
                            .formatted(
                                    formulas.number(false),
                                    formulas.number(true),
                                    Scripts.pick(
                                            random, List.of("(= r s)", "(< x y)", "(< s r)", "(= (price a) x)", "p")));
            List<Sexp> responses = Scripts.responses("(set-option :produce-models true)" + KEPT + "(assert " + cover
                    + ")(assert " + region + ")(check-sat)(get-value " + PINNED + ")");
            if (responses.get(0).head().equals("sat")) {
                Sexp pins = Sexp.call(
                        "and",
                        responses.get(1).items().stream()
                                .map(pair -> Sexp.call("=", pair.items()))
                                .toList());
                assertTrue(SecondSolver.isSatisfiable(DECLARATIONS, formula, pins), context + "\n" + pins);
            }
        }
    }

    @Property(tries = 200, seed = "40")
    void coversAreExactByEveryMethod(@ForAll long seed) {
        Random random = new Random(seed);
        RandomArithmetic formulas = formulas(random);
        String formula = formulas.conjunction(3, 1);
        String method = Scripts.pick(random, List.of("automatic", "implicants", "cofactors", "names", "local"));
        Sexp cover = Scripts.answer("(set-option :cover-method " + method + ")" + DECLARATIONS + "(assert " + formula
                + ")(get-cover " + ELIMINATED + ")");
        assertExact(formula, cover, formulas, random);
    }

    @Property(tries = 60, seed = "41")
    void blockingProjectionsEndsWithTheCover(@ForAll long seed) {
        Random random = new Random(seed);
        RandomArithmetic formulas = formulas(random);
        String formula = formulas.conjunction(3, 1);
        Solver solver = Solver.create();
        solver.run("(set-option :produce-models true)" + DECLARATIONS + "(assert " + formula + ")");
        List<Sexp> projections = new ArrayList<>(List.of(Sexp.FALSE, Sexp.FALSE));
        while (solver.run("(check-sat)").strip().equals("sat")) {
            Sexp projection = Sexp.parse(solver.run("(get-projection " + ELIMINATED + ")"));
            assertTrue(solver.run("(get-value (" + projection + "))").strip().endsWith(" true))"), formula);
            projections.add(projection);
            assertTrue(projections.size() < 200, formula);
            solver.run("(assert (not " + projection + "))");
        }
        assertExact(formula, Sexp.call("or", projections), formulas, random);
    }

    @Property(tries = 60, seed = "42")
    void interpolantsOfEachStrengthSeparateAndAreOrdered(@ForAll long seed) {
        Random random = new Random(seed);
        RandomArithmetic before =
                new RandomArithmetic(random, List.of("x", "y", "i", "(price e)"), List.of("r", "u"), List.of("p"));
        RandomArithmetic after = new RandomArithmetic(random, List.of("x", "y", "j"), List.of("r", "v"), List.of("p"));
        String first = "true";
        String second = "true";
        while (SecondSolver.isSatisfiable(DECLARATIONS, first, second)) {
            first = "(and " + first + " " + before.formula(1, 1) + ")";
            second = "(and " + second + " " + after.formula(1, 1) + ")";
        }
        Object stronger = first;
        for (String strength : List.of("strongest", "any", "weakest")) {
            String script = "(set-option :produce-interpolants true)(set-option :interpolant-strength " + strength + ")"
                    + DECLARATIONS + "(assert (! " + first + " :named A))(assert (! " + second
                    + " :named B))(check-sat)(get-interpolants A B)";
            Sexp interpolant = Scripts.responses(script).get(1).items().get(0);
            assertTrue(Collections.disjoint(interpolant.atoms(), List.of("e", "i", "j", "u", "v", "price")), script);
            assertFalse(SecondSolver.isSatisfiable(DECLARATIONS, stronger, "(not " + interpolant + ")"), script);
            assertFalse(SecondSolver.isSatisfiable(DECLARATIONS, interpolant, second), script);
            stronger = interpolant;
        }
    }

    @Property(tries = 60, seed = "43")
    void alternatingQuantifiersAgreeWithTheirExpansion(@ForAll long seed) {
        Random random = new Random(seed);
        String body = new RandomArithmetic(random, List.of("x", "y", "i", "j"), List.of(), List.of("p")).formula(2, 1);
        String expansion = "(and "
                + Scripts.each(
                        3, i -> "(or " + Scripts.each(3, j -> "(let ((i %d) (j %d)) %s)".formatted(i, j, body)) + ")")
                + ")";
        Sexp eliminated = Scripts.answer(
                KEPT + "(get-qe (forall ((i Int)) (=> (<= 0 i 2) (exists ((j Int)) (and (<= 0 j 2) " + body + ")))))");
        assertFalse(SecondSolver.isSatisfiable(KEPT, "(xor " + eliminated + " " + expansion + ")"), body);
    }
}
