package org.coversmt.cover.interpolation;

/** Which of the interpolants of a problem is wanted. */
public enum Strength {
    STRONGEST,
    WEAKEST,
    /** Whichever is quick to find and small. */
    ANY
}
