package org.coversmt.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.coversmt.testing.EveryOperator;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;
import org.junit.jupiter.api.Test;

/** Optima under Boolean structure and functions. The second solver shows that nothing is better, and that each is reached or neared. */
class OptimumPropertyTest {
    private static final String DECLARATIONS = EveryOperator.DECLARATIONS;

    @Property(tries = 300, seed = "90")
    void optimaAreTightAndRankInOrder(@ForAll long seed) {
        Random random = new Random(seed);
        EveryOperator draws = new EveryOperator(random);
        String box = Scripts.pick(
                random,
                List.of(
                        "true",
                        "(and (<= (- 9) i j 9) (< (- 4.5) u 7.5))",
                        "(and (<= (- 40) i 40) (<= 0 j 5) (< 0.0 u r s 3.0) (<= 0 (f i) (f j) x y 70) (< (g u) (g r) 2.0) (<= (- 3.0) (g u)))"));
        String formula = "(and " + box + " " + draws.formula().standard() + ")";
        List<Character> sorts = List.of(random.nextBoolean() ? 'I' : 'R', random.nextBoolean() ? 'I' : 'R');
        List<String> terms = sorts.stream()
                .map(sort -> draws.term(sort, random.nextInt(3)).standard())
                .toList();
        List<Boolean> maximizes = List.of(random.nextBoolean(), random.nextBoolean());
        String script = "(set-option :produce-models true)" + DECLARATIONS + "(assert " + formula + ")"
                + Scripts.each(2, k -> (maximizes.get(k) ? "(maximize " : "(minimize ") + terms.get(k) + ")")
                + "(check-sat)(get-objectives)(get-value (" + terms.get(0) + " " + terms.get(1) + "))";
        List<Sexp> responses = Scripts.responses(script);
        assertEquals(
                SecondSolver.isSatisfiable(DECLARATIONS, formula, "true") ? "sat" : "unsat",
                responses.get(0).head(),
                script);
        for (int k = 0; k < 2 && responses.get(0).head().equals("sat"); k++) {
            String term = sorts.get(k) == 'I' ? "(to_real " + terms.get(k) + ")" : terms.get(k);
            String inModel = asReal(responses.get(2).items().get(k).items().get(1));
            assertTight(
                    formula,
                    term,
                    maximizes.get(k),
                    responses.get(1).argument(k).items().get(1),
                    inModel,
                    script + responses);
            formula = "(and " + formula + " (= " + term + " " + inModel + "))";
        }
    }

    private static String asReal(Sexp number) {
        return number.toString().replaceAll("(?<![.\\d])(\\d+)(?![.\\d])", "$1.0");
    }

    private static void assertTight(
            String formula, String term, boolean maximizes, Sexp optimum, String inModel, String context) {
        String better = "(" + (maximizes ? ">" : "<") + " " + term + " %s)";
        String kind = optimum.atoms().contains("oo")
                ? "unbounded"
                : optimum.atoms().contains("epsilon") ? "neared" : "attained";
        Statistics.label("kind")
                .collect(kind)
                .coverage(coverage -> List.of("unbounded", "neared", "attained")
                        .forEach(each -> coverage.check(each).count(count -> count >= 15)));
        if (kind.equals("unbounded")) {
            assertEquals(maximizes, optimum.isAtom(), context);
            assertTrue(
                    SecondSolver.isSatisfiable(
                            DECLARATIONS, formula, better.formatted(maximizes ? "100000.0" : "(- 100000.0)")),
                    context);
            return;
        }
        String bound = kind.equals("attained")
                ? asReal(optimum)
                : optimum.head().equals("+") ? asReal(optimum.argument(0)) : "0.0";
        assertFalse(SecondSolver.isSatisfiable(DECLARATIONS, formula, better.formatted(bound)), context);
        assertEquals(
                kind.equals("attained"),
                SecondSolver.isSatisfiable(DECLARATIONS, formula, "(= " + term + " " + bound + ")"),
                context);
        assertTrue(
                SecondSolver.isSatisfiable(
                        DECLARATIONS, formula, better.formatted("(" + (maximizes ? "- " : "+ ") + bound + " 0.00001)")),
                context);
        assertEquals(kind.equals("attained"), bound.equals(inModel), context);
    }

    @Test
    void aLimitGivesUnknownOrTheOptimum() {
        String script =
                "(declare-const a Int)(declare-const b Int)(assert (and (<= 0 a) (<= 0 b) (<= (+ (* 7 a) (* 11 b)) 1000)))"
                        + "(maximize (+ (* 8 a) (* 13 b)))(set-option :reproducible-resource-limit %d)(check-sat)(set-option :reproducible-resource-limit 0)(get-objectives)";
        Set<String> outcomes = new TreeSet<>();
        for (int limit = 1; limit < 100_000; limit *= 2) {
            List<String> lines = Scripts.lines(script.formatted(limit));
            outcomes.add(lines.get(0).equals("sat") ? lines.get(1) : lines.get(0));
        }
        assertEquals(Set.of("unknown", "(objectives ((+ (* 8 a) (* 13 b)) 1181))"), outcomes);
    }
}
