package org.coversmt.reach.system;

import org.coversmt.term.Term;

/** The answer to a safety check, with its evidence. Its terms can be printed after they have been released. */
public sealed interface SafetyResult {
    /** No bad state can be reached: the invariant holds initially, is kept by every step, and excludes them. */
    record Safe(TransitionSystem system, Term invariant) implements SafetyResult {}

    /** A bad state is reached by a run that has been replayed exactly. */
    record Unsafe(TransitionSystem system, Trace trace) implements SafetyResult {}

    /** The search was stopped, or found only paths that do not replay. */
    record Unknown(String reason) implements SafetyResult {}
}
