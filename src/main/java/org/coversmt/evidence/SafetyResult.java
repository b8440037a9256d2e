package org.coversmt.evidence;

import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Term;

/** The answer to a safety check, with its evidence. Its terms can be printed after they have been released. */
public sealed interface SafetyResult {
    /**
     * No bad state can be reached. The invariant holds initially and is kept by every step. With a depth of zero it excludes the bad
     * states. Otherwise it does so with {@link Lookahead k-induction} to that depth.
     */
    record Safe(TransitionSystem system, Term invariant, int depth) implements SafetyResult {
        public Safe(TransitionSystem system, Term invariant) {
            this(system, invariant, 0);
        }
    }

    /** A bad state is reached by a run that has been replayed exactly. */
    record Unsafe(TransitionSystem system, Trace trace) implements SafetyResult {}

    /** The search was stopped, or found only paths that do not replay. */
    record Unknown(String reason) implements SafetyResult {}
}
