package org.coversmt.api;

import org.jspecify.annotations.Nullable;

/** Bool, Int, Real, a sort of bit-vectors, an uninterpreted sort, an enumeration, an array sort or a datatype. */
public final class Sort {
    /** The sort of formulas, the same in every solver. */
    public static final Sort BOOL = new Sort(org.coversmt.term.Sort.BOOL);

    /** The integers, the same in every solver. A sort that is declared under the name Int is another. */
    public static final Sort INT = new Sort(org.coversmt.term.Sort.INT);

    /** The reals, the same in every solver. */
    public static final Sort REAL = new Sort(org.coversmt.term.Sort.REAL);

    final org.coversmt.term.Sort sort;

    Sort(org.coversmt.term.Sort sort) {
        this.sort = sort;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sort that && sort == that.sort;
    }

    @Override
    public int hashCode() {
        return sort.toString().hashCode();
    }

    /** The sort in SMT-LIB syntax. */
    @Override
    public String toString() {
        return sort.toString();
    }
}
