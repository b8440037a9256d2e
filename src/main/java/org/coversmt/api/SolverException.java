package org.coversmt.api;

/** A call was wrong, or asked for something that the solver does not decide. The message says why. */
public class SolverException extends RuntimeException {
    private static final long serialVersionUID = 1;

    SolverException(String message) {
        super(message);
    }
}
