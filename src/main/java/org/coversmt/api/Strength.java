package org.coversmt.api;

/** Which of the interpolants of a problem is wanted. */
public enum Strength {
    /** The cover of what comes before the cut. */
    STRONGEST,
    /** The negated cover of what comes after it. */
    WEAKEST,
    /** Whichever is quick to find and small. It takes no cover, so it may be found where the others do not exist. */
    ANY
}
