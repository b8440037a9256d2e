package org.coversmt.system.table;

import java.util.List;
import java.util.function.Function;
import org.coversmt.solver.Workspace;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Term;

/**
 * A system about which several safety questions will be asked.
 *
 * @param system as its author wrote it, without properties
 * @param forms gives the forms of that system, or of one with other initial or bad states, that searches take
 * @param named the steps that its author has named; each is an action, or a part of some
 * @param facts those parts of its background that have no quantifiers; the axioms of the workspace are the rest
 */
public record Subject(TableSystem system, Function<TableSystem, Problem> forms, List<Action> named, List<Term> facts) {
    /** A system that rests on no assertion, and on the axioms of the workspace alone. */
    public static Subject of(Workspace workspace, TableSystem system) {
        return new Subject(
                system.withBad(List.of()),
                variant -> {
                    TransitionSystem flat = FlatForm.of(workspace, variant, List.of(), variant.background());
                    return new Problem(flat, () -> variant, flat == null, false);
                },
                system.actions(),
                List.of());
    }
}
