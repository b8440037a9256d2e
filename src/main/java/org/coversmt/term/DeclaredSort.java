package org.coversmt.term;

import org.jspecify.annotations.Nullable;

/** An uninterpreted sort: any non-empty set. It is the only kind of sort that can gain elements. */
final class DeclaredSort extends Sort {
    private @Nullable Symbol undef;
    private boolean hasValues;

    DeclaredSort(String text, int birth) {
        super(text, Family.DECLARED, birth);
    }

    @Override
    public @Nullable Symbol undef() {
        return undef;
    }

    @Override
    public boolean hasValues() {
        return hasValues;
    }

    void setUndef(Symbol constant) {
        undef = constant;
    }

    void noteValue() {
        hasValues = true;
    }
}
