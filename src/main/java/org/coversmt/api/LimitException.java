package org.coversmt.api;

/** A computation was cancelled, or ran out of time or memory. The solver is as it was, and can be used again. */
public final class LimitException extends SolverException {
    private static final long serialVersionUID = 1;

    LimitException(String message) {
        super(message);
    }
}
