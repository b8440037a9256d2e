package org.coversmt.verify;

import java.util.Locale;

/** The ways to look for a verdict. */
public enum Search {
    /** All in turns. */
    AUTOMATIC,
    BACKWARD,
    /** Bounded unrolling with k-induction. */
    UNROLLING,
    IC3,
    /** Bounded unrolling with accelerated loops, which only finds bugs. */
    ACCELERATION;

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
