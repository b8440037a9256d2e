package org.coversmt.reach;

/** The ways to look for a verdict. */
public enum Search {
    /** Backward search alone for a system with arrays, and otherwise all in turns. */
    AUTOMATIC,
    BACKWARD,
    /** Bounded unrolling with k-induction. */
    UNROLLING,
    IC3
}
