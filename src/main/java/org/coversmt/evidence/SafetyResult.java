package org.coversmt.evidence;

import org.coversmt.system.TransitionSystem;
import org.coversmt.system.table.TableSystem;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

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

    /** The same for a system with tables, of any size. The invariant excludes the bad states, and may mention the defined symbols. */
    record Inductive(TableSystem system, Term invariant) implements SafetyResult {}

    /** A bad state is reached by a run that has been replayed exactly. */
    record Unsafe(Trace trace) implements SafetyResult {}

    /** The search was stopped, or found only paths that do not replay. */
    record Unknown(String reason) implements SafetyResult {}

    default boolean isSafe() {
        return this instanceof Safe || this instanceof Inductive;
    }

    /** This result with live terms, after its own may have been released. */
    default SafetyResult adopted(TermFactory terms) {
        if (this instanceof Safe safe) {
            return new Safe(safe.system().adopted(terms), terms.adopt(safe.invariant()), safe.depth());
        }
        if (this instanceof Inductive proved) {
            return new Inductive(proved.system().mapped(terms::adopt), terms.adopt(proved.invariant()));
        }
        return this instanceof Unsafe unsafe ? new Unsafe(unsafe.trace().adopted(terms)) : this;
    }
}
