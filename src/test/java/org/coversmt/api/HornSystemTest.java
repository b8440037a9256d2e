package org.coversmt.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Horn clauses through the public interface. */
class HornSystemTest {
    private final Solver solver = Solver.create();
    private final Function even = solver.declareFunction("even", List.of(Sort.INT), Sort.BOOL);
    private final HornSystem system = solver.hornSystem()
            .predicate(even)
            .clause(solver.parse("(even 0)"))
            .clause(solver.parse("(forall ((n Int)) (=> (even n) (even (+ n 2))))"));

    @Test
    void aSolutionSatisfiesTheClauses() {
        HornAnswer answer = system.clause(solver.parse("(not (even 3))")).solve();
        assertEquals(Result.SAT, answer.verdict());
        assertEquals(Result.SAT, solver.check(answer.definition(solver.parse("(even 10)"))));
        assertEquals(Result.UNSAT, solver.check(answer.definition(solver.parse("(even 3)"))));
        assertThrows(SolverException.class, answer::derivation);
    }

    @Test
    void aDerivationNamesItsClauses() {
        HornAnswer answer = system.clause(solver.parse("(not (even 4))")).solve();
        assertEquals(
                List.of("(even 0) 1 []", "(even 2) 2 [0]", "(even 4) 2 [1]", "false 3 [2]"),
                answer.derivation().stream()
                        .map(step -> step.atom() + " " + step.clause() + " " + step.premises())
                        .toList());
    }

    @Test
    void assertionsConstrainTheDatabase() {
        Term limit = solver.declareConstant("limit", Sort.INT);
        system.clause(solver.parse("(not (even limit))"));
        solver.add(solver.parse("(< limit 2)"));
        assertEquals(BigInteger.ZERO, system.solve().database().integerValue(limit));
        solver.add(solver.parse("(< limit 0)"));
        assertEquals(Result.SAT, system.solve().verdict());
    }

    @Test
    void twoHeadsAreRefused() {
        system.clause(solver.parse("(or (even 1) (even 3))"));
        assertTrue(
                assertThrows(SolverException.class, system::solve).getMessage().contains("one head"));
    }
}
