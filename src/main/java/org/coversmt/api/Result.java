package org.coversmt.api;

/** The answer to {@link Solver#check}. */
public enum Result {
    /** There is a model, which {@link Solver#model()} gives. */
    SAT,
    /** There is no model. */
    UNSAT,
    /** The check was stopped, or an assertion was refused; {@link Solver#reasonUnknown()} says which. */
    UNKNOWN
}
