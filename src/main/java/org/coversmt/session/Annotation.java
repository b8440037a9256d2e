package org.coversmt.session;

import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** A VMT-LIB annotation on a term, which may have been released since. {@code next} is set for {@code :next}. */
public record Annotation(Role role, Term term, @Nullable Symbol next, long propertyNumber) {
    public enum Role {
        NEXT,
        INIT,
        TRANS,
        PROPERTY
    }
}
