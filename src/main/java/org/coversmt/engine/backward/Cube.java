package org.coversmt.engine.backward;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.system.BadStates;
import org.coversmt.system.Transition;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The states in which some pairwise different indexes, the first {@code indexCount}, satisfy all the literals, of which
 * some may be clauses. From such a state, {@code transition} leads into the cube {@code successor}, and in
 * {@code depth} steps to {@code goal}. The first cubes, which are bad themselves, have neither.
 */
record Cube(
        List<Term> literals,
        int indexCount,
        BadStates goal,
        int depth,
        @Nullable Transition transition,
        @Nullable Cube successor) {
    /** The transitions that lead from this cube to its goal. */
    List<Transition> path() {
        List<Transition> path = new ArrayList<>();
        for (Cube cube = this; cube != null && cube.transition != null; cube = cube.successor) {
            path.add(cube.transition);
        }
        return path;
    }
}
