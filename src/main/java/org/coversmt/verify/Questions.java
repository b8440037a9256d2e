package org.coversmt.verify;

import java.util.List;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.Trace;
import org.coversmt.solver.Workspace;
import org.coversmt.system.BadStates;
import org.coversmt.system.table.Subject;
import org.coversmt.system.table.TableSystem;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** Safety questions about variants of one system. */
final class Questions {
    private final Workspace workspace;
    private final Subject subject;
    private final Search search;

    Questions(Workspace workspace, Subject subject, Search search) {
        this.workspace = workspace;
        this.subject = subject;
        this.search = search;
    }

    /** Whether some states are reached from others, or null if that takes more than so many ticks. */
    @Nullable
    SafetyResult reach(Term from, Term to, long ticks) {
        return workspace
                .budget()
                .attempt(
                        ticks,
                        () -> ask(subject.system()
                                .withInitial(from)
                                .withBad(List.of(new BadStates(List.of(), to, Trace.STUCK)))));
    }

    /** A limit of the command is thrown, and not made an answer. */
    SafetyResult ask(TableSystem variant) {
        SafetyResult result = SafetyChecker.check(workspace, subject.forms().apply(variant), search, null);
        if (result instanceof SafetyResult.Unknown) {
            workspace.budget().spend(0);
            workspace.budget().checkClockAndHeap();
        }
        return result;
    }
}
