package org.coversmt.sat;

import org.coversmt.support.collect.IntVector;

/**
 * A theory that may need more than its literals: it gets a last look at each full assignment. It also hears the
 * literals that it implied itself, its conflicts may lie below the present level, and it may make variables during the
 * search.
 */
public interface LazyTheory extends Theory {
    /**
     * Whether the assignment has a model. If not, there is a new variable to decide, or {@link #propagate} has news.
     */
    boolean finalCheck();

    /** The literal to decide in place of this one: itself or its negation. */
    int preferredSign(int lit);

    /** As {@link #propagate}, but it may miss conflicts that a later call of that will find. */
    boolean propagateCheaply(IntVector implied);
}
