package org.coversmt.sat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.lang3.ArrayUtils;
import org.coversmt.euf.CongruenceClosure;
import org.coversmt.euf.EqualityTheory;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;
import org.coversmt.testing.HardProblems;
import org.coversmt.testing.Scripts;
import org.junit.jupiter.api.Test;

class SatSolverTest {
    private static final int VARIABLES = 10;

    private static SatSolver newSolver() {
        return new SatSolver(new EqualityTheory(new CongruenceClosure(true)), new Budget(), new SearchStatistics(), 0);
    }

    @Property(tries = 80, seed = "1")
    void agreesWithTruthTablesAcrossScopesAndAssumptions(@ForAll long seed) {
        Random random = new Random(seed);
        SatSolver solver = newSolver();
        IntStream.range(0, VARIABLES).forEach(unused -> solver.newLiteral());
        List<int[]> clauses = new ArrayList<>();
        Deque<Integer> sizes = new ArrayDeque<>();
        for (int step = 0; step < 120; step++) {
            int action = random.nextInt(12);
            if (action == 0) {
                solver.push();
                sizes.push(clauses.size());
            } else if (action == 1 && !sizes.isEmpty()) {
                solver.pop();
                clauses.subList(sizes.pop(), clauses.size()).clear();
            } else if (action < 5) {
                check(
                        solver,
                        clauses,
                        random.ints(random.nextInt(4), 0, 2 * VARIABLES).toArray());
            } else {
                clauses.add(random.ints(random.nextInt(30) == 0 ? 1 : 2 + random.nextInt(3), 0, 2 * VARIABLES)
                        .toArray());
                solver.addClause(clauses.get(clauses.size() - 1));
            }
        }
    }

    /** Enough conflicts that learned clauses are deleted, and the arena compacted, while scopes are open. */
    @Test
    void scopesSurviveClauseDeletion() {
        List<String> verdicts = Scripts.lines(
                "(declare-const p Bool)(declare-const q Bool)(assert (or p q))(push 1)(assert (or (not p) q))(push 1)"
                        + HardProblems.pigeons(8)
                        + "(check-sat)(pop 1)(check-sat-assuming ((not q)))(pop 1)(check-sat-assuming ((not q)))(get-info :all-statistics)");
        assertEquals(List.of("unsat", "unsat", "sat"), verdicts.subList(0, 3));
        assertTrue(Integer.parseInt(verdicts.get(3).replaceAll(".*:conflicts (\\d+).*", "$1")) > 2000, verdicts.get(3));
    }

    private static void check(SatSolver solver, List<int[]> clauses, int[] assumed) {
        IntVector assumptions = new IntVector();
        Arrays.stream(assumed).forEach(assumptions::add);
        boolean satisfiable = solver.solve(assumptions, Long.MAX_VALUE) == SatSolver.Outcome.SATISFIABLE;
        assertEquals(hasModel(clauses, assumed), satisfiable);
        if (satisfiable) {
            assertTrue(clauses.stream().allMatch(clause -> Arrays.stream(clause).anyMatch(solver::isTrue)));
        } else {
            int[] failed = solver.failedAssumptions().toArray();
            assertTrue(Arrays.stream(failed).allMatch(lit -> ArrayUtils.contains(assumed, lit)));
            assertFalse(hasModel(clauses, failed));
        }
    }

    private static boolean hasModel(List<int[]> clauses, int[] assumed) {
        return IntStream.range(0, 1 << VARIABLES)
                .anyMatch(bits -> Arrays.stream(assumed).allMatch(lit -> holds(lit, bits))
                        && clauses.stream()
                                .allMatch(clause -> Arrays.stream(clause).anyMatch(lit -> holds(lit, bits))));
    }

    private static boolean holds(int lit, int bits) {
        return ((bits >> Literals.variable(lit) & 1) == 1) == Literals.isPositive(lit);
    }
}
