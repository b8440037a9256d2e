package org.coversmt.verify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.collect.ListMap;
import org.coversmt.system.table.Action;
import org.coversmt.system.table.Subject;

/** Finds the named actions that no run takes. */
public final class DeadSteps {
    private DeadSteps() {}

    /** Their names, in the system's order. Throws a {@link Rejection} if one is undecided. */
    public static List<String> of(Workspace workspace, Subject subject, Search search) {
        ListMap<String, Action> byName = new ListMap<>();
        subject.named().forEach(action -> byName.add(action.name(), action));
        Set<String> taken = new HashSet<>();
        List<String> dead = new ArrayList<>();
        for (String name : byName.keys()) {
            SafetyResult result = taken.contains(name)
                    ? null
                    : new Questions(workspace, subject, search)
                            .ask(subject.system().badWhereEnabled(workspace.terms(), byName.get(name)));
            if (result instanceof SafetyResult.Unknown unknown) {
                throw Rejection.unsupported("it is undecided whether a run takes " + name + ": " + unknown.reason());
            }
            if (result instanceof SafetyResult.Unsafe unsafe) {
                unsafe.trace().steps().forEach(step -> taken.add(step.name()));
            } else if (result != null) {
                dead.add(name);
            }
        }
        return dead;
    }
}
