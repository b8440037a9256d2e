package org.coversmt.system.table;

import java.util.function.Supplier;
import org.coversmt.solver.Workspace;
import org.coversmt.system.TransitionSystem;
import org.jspecify.annotations.Nullable;

/**
 * A system in the forms that searches take.
 *
 * @param flat as transitions, if it can be said so
 * @param tables makes it with tables
 * @param hasRows whether the searches for tables can help
 * @param hasNumberedCells whether the state has an array over numbers, or another sort that those searches do not list
 */
public record Problem(
        @Nullable TransitionSystem flat, Supplier<TableSystem> tables, boolean hasRows, boolean hasNumberedCells) {
    /** A system of transitions, with the axioms of its database. */
    public static Problem of(Workspace workspace, TransitionSystem system) {
        return new Problem(
                system, () -> TableSystem.of(workspace.terms(), system, workspace.axioms()), !system.isFlat(), false);
    }
}
