package org.coversmt.session.names;

import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * An annotation on a term, which may have been released since.
 *
 * @param role what it says
 * @param term what it stands on
 * @param next for {@code :next}, the next-state constant
 * @param value the number of a property
 */
public record Annotation(Role role, Term term, @Nullable Symbol next, long value) {
    /** The annotations of VMT-LIB. */
    public enum Role {
        NEXT,
        INIT,
        TRANS,
        PROPERTY,
        GLOBAL,
        LIVENESS
    }
}
