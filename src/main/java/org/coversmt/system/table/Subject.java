package org.coversmt.system.table;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.coversmt.solver.Workspace;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Term;

/**
 * A system about which several safety questions will be asked.
 *
 * @param system as its author wrote it, without properties
 * @param forms gives the forms of that system, or of one with other initial or bad states, that searches take
 * @param named the names that its author gave to actions
 * @param facts those parts of its background that have no quantifiers; the axioms of the workspace are the rest
 */
public record Subject(TableSystem system, Function<TableSystem, Problem> forms, Set<String> named, List<Term> facts) {
    /** A system that rests on no assertion, and on the axioms of the workspace alone. */
    public static Subject of(Workspace workspace, TableSystem system) {
        return new Subject(
                system.withBad(List.of()),
                variant -> {
                    TransitionSystem flat = FlatForm.of(workspace, variant, List.of(), variant.background());
                    return new Problem(flat, () -> variant, flat == null, false);
                },
                system.actions().stream().map(Action::name).collect(Collectors.toSet()),
                List.of());
    }
}
