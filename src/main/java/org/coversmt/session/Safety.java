package org.coversmt.session;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.reach.InductionProof;
import org.coversmt.reach.SafetyChecker;
import org.coversmt.reach.SafetyResult;
import org.coversmt.reach.TransitionSystem;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Term;

/** A safety check as both readers run it: the search, its self-check, and the files that were asked for. */
public final class Safety {
    private Safety() {}

    /** Checks a system. If it is {@code incomplete}, because something about it was refused, a trace proves nothing. */
    public static SafetyResult check(
            Workspace workspace, TransitionSystem system, Settings settings, boolean incomplete) {
        List<Term> queries = new ArrayList<>();
        EvidenceSink evidence = settings.evidence();
        SafetyResult result = SafetyChecker.check(
                workspace, system, evidence != null && evidence.wantsCovers() ? queries::add : null);
        // The limits are on the search: an answer that was found in time is not lost while it is written down.
        workspace.budget().start(0, 0);
        if (incomplete && result instanceof SafetyResult.Unsafe) {
            result = new SafetyResult.Unknown("incomplete; a declaration or an assertion was refused");
        }
        if (settings.verifies()
                && result instanceof SafetyResult.Safe safe
                && !system.hasArrays()
                && !safe.invariant().hasQuantifier()
                && !InductionProof.of(workspace.terms(), system, safe.invariant())
                        .holds(workspace, system.background())) {
            throw new IllegalStateException("self-check failed: the invariant is wrong");
        }
        if (evidence != null) {
            evidence.write(workspace, result, queries);
        }
        return result;
    }

    public static String verdict(SafetyResult result) {
        return result instanceof SafetyResult.Safe
                ? "safe"
                : result instanceof SafetyResult.Unsafe ? "unsafe" : "unknown";
    }
}
