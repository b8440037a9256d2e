package org.coversmt.cover.job;

/** How covers are computed and written. Every setting gives equivalent answers. */
public record CoverSettings(Form form, Method method) {
    public static final CoverSettings DEFAULT = new CoverSettings(Form.SHORTEST, Method.AUTOMATIC);

    /** The shape of the cover of a conjunction whose variables can get values. */
    public enum Form {
        /** Clauses where they are few, and otherwise whichever form is smaller. */
        SHORTEST,
        CLAUSES,
        /** Conditional definitions, which share their subterms. */
        DAG
    }

    /** The method for Boolean structure. Any but the first is applied to the whole formula, however easy that is. */
    public enum Method {
        AUTOMATIC,
        IMPLICANTS,
        COFACTORS,
        NAMES,
        LOCAL
    }
}
