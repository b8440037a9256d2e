package org.coversmt.api;

/** The shape of the cover of a conjunction. */
public enum CoverForm {
    /** Clauses where they are few, and otherwise whichever form is smaller. */
    SHORTEST,
    /** Clauses, which can be exponentially many. */
    CLAUSES,
    /** Conditional definitions with shared subterms, of polynomial size. */
    DAG
}
