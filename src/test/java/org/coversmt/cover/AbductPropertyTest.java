package org.coversmt.cover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.CoverAssertions;
import org.coversmt.testing.EveryOperator;
import org.coversmt.testing.RandomArithmetic;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;

/** At each point of a grid, an abduct must hold just if the second solver finds that the goal follows there. */
class AbductPropertyTest {
    private static final String DECLARATIONS = EveryOperator.DECLARATIONS;

    @Property(tries = 80, seed = "91")
    void abductsSufficeAndAreWeakest(@ForAll long seed) {
        Random random = new Random(seed);
        RandomArithmetic formulas =
                new RandomArithmetic(random, List.of("x", "x", "i", "(price e)"), List.of("r", "u"), List.of("q"));
        String assertion = formulas.conjunction(2, 1);
        String goal = formulas.formula(1, 1);
        String script = DECLARATIONS + "(assert " + assertion + ")(get-abduct A " + goal + " :keep (x r))(get-abduct B "
                + goal + ")";
        List<Sexp> responses = Scripts.responses(script);
        assertEquals(
                SecondSolver.isSatisfiable(DECLARATIONS, assertion, goal),
                !responses.get(1).isAtom(),
                script);
        for (Sexp response : responses) {
            assertFalse(response.isError(), script + response);
            if (!response.isAtom()) {
                assertTrue(
                        SecondSolver.isSatisfiable(DECLARATIONS, assertion, response.argument(3)), script + response);
                assertFalse(
                        SecondSolver.isSatisfiable(DECLARATIONS, assertion, response.argument(3), "(not " + goal + ")"),
                        script + response);
            }
        }
        Sexp kept = responses.get(0);
        assertTrue(Collections.disjoint(kept.atoms(), List.of("i", "price", "e", "u", "q")), script + kept);
        for (int trial = 0; trial < 6; trial++) {
            String point = "(and (= x %s) (= r %s))".formatted(formulas.number(false), formulas.number(true));
            boolean follows = !SecondSolver.isSatisfiable(DECLARATIONS, assertion, point, "(not " + goal + ")");
            assertEquals(
                    follows,
                    kept.isAtom()
                            ? !SecondSolver.isSatisfiable(DECLARATIONS, assertion, point)
                            : SecondSolver.isSatisfiable(DECLARATIONS, kept.argument(3), point),
                    script + kept + point);
        }
        CoverAssertions.requireMostlyTelling(!kept.isAtom());
    }
}
