package org.coversmt.simplify;

/** The formula that an answer was derived from. It has a model just when the answer has one, and may be easier to decide. */
public interface Source {
    boolean isSatisfiable();

    /** Whether {@link #isSatisfiable} would cost nothing more. */
    boolean isDecided();

    /** Whether the formula has fewer subterms than so many. Finding out costs no more steps than that. */
    boolean isSmallerThan(int size);
}
