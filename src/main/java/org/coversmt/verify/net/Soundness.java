package org.coversmt.verify.net;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.evidence.Trace;
import org.coversmt.evidence.finish.NetRun;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.system.graph.Move;
import org.coversmt.system.net.Markings;
import org.coversmt.system.net.Net;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** What is known of the three conditions of a net's soundness, with the evidence against each. It is filled in as the search goes on. */
public final class Soundness {
    /** Whether a condition holds. */
    public enum Answer {
        YES,
        NO,
        UNKNOWN
    }

    /** A marking, or with {@code orMore} every marking that has at least these tokens. */
    public record Where(IntTuple tokens, boolean orMore) {}

    /** That a transition should fire at some markings only where a further condition holds, over the values read and written. */
    public record Advice(Move move, List<Where> markings, Term condition) {}

    public final Markings markings;
    public Answer finishes = Answer.UNKNOWN;
    public Answer isClean = Answer.UNKNOWN;
    public @Nullable NetRun stuckRun;
    public @Nullable NetRun uncleanRun;

    /** In the place of {@link #stuckRun}, where that was found with a counter for each place. */
    public @Nullable Trace stuckTrace;

    public final Set<Move> alive = new HashSet<>();
    public final Set<Move> dead = new HashSet<>();
    public final List<Advice> advice = new ArrayList<>();

    /** Why something is unknown. */
    public String reason = "";

    private final int transitionCount;

    Soundness(Net net) {
        markings = new Markings(net);
        transitionCount = net.transitions().size();
    }

    public Answer hasNoDeadTransition() {
        return !dead.isEmpty() ? Answer.NO : alive.size() == transitionCount ? Answer.YES : Answer.UNKNOWN;
    }

    public Answer isSound() {
        List<Answer> all = List.of(finishes, isClean, hasNoDeadTransition());
        return all.contains(Answer.NO) ? Answer.NO : all.contains(Answer.UNKNOWN) ? Answer.UNKNOWN : Answer.YES;
    }

    boolean isComplete() {
        return finishes != Answer.UNKNOWN && isClean != Answer.UNKNOWN && alive.size() + dead.size() == transitionCount;
    }
}
