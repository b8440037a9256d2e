package org.coversmt.support.limit;

/** A search can do no more for its problem. Nothing is wrong with the input, and another search may still answer. */
public final class GaveUp extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The reason is for the user, who sees it if no search answers. */
    public GaveUp(String reason) {
        super(reason, null, false, false);
    }
}
