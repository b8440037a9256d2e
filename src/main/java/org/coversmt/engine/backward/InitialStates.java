package org.coversmt.engine.backward;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Compares cubes with the initial states. */
final class InitialStates {
    /**
     * A literal that no initial state satisfies must be undone by some step; one that some do only narrows the cube.
     */
    private static final int COST_OF_VIOLATION = 3;

    private final TermFactory terms;
    private final TransitionSystem system;
    private final Indexes indexes;
    private final GroundSolver solver;
    private final Map<Term, Boolean> possible = new HashMap<>();
    private int initializedIndexes;

    InitialStates(Workspace workspace, TransitionSystem system, Indexes indexes) {
        this.terms = workspace.terms();
        this.system = system;
        this.indexes = indexes;
        solver = new GroundSolver(workspace);
        system.background().forEach(solver::add);
    }

    boolean meet(Cube cube) {
        return cube.literals().stream().allMatch(literal -> isPossible(literal, cube))
                && allow(cube.literals(), cube.indexCount());
    }

    /** A guess at how hard it is to get from an initial state into a cube. */
    int distanceTo(Cube cube) {
        return cube.literals().stream()
                .mapToInt(literal -> isPossible(literal, cube) ? 1 : COST_OF_VIOLATION)
                .sum();
    }

    private boolean isPossible(Term literal, Cube cube) {
        return possible.computeIfAbsent(literal, unused -> allow(List.of(literal), cube.indexCount()));
    }

    private boolean allow(List<Term> literals, int indexCount) {
        List<Term> assumptions = new ArrayList<>(indexes.existence(Math.max(1, indexCount)));
        for (; initializedIndexes < assumptions.size(); initializedIndexes++) {
            Term atIndex = system.atIndex(terms, system.initial(), indexes.get(initializedIndexes));
            solver.add(terms.implies(assumptions.get(initializedIndexes), atIndex));
        }
        assumptions.addAll(literals);
        return solver.check(assumptions);
    }
}
