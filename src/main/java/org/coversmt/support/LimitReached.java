package org.coversmt.support;

/** Work was stopped before it had an answer. */
public final class LimitReached extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What stopped the work. */
    public enum Limit {
        TIME("timeout", "the time limit was reached"),
        RESOURCES("resourceout", "the resource limit was reached"),
        MEMORY("memout", "out of memory; JAVA_OPTS=-Xmx8g, for example, gives the solver more"),
        CANCELLED("cancelled", "cancelled"),
        INCOMPLETE(
                "incomplete",
                "this is not decided: stores join two constant arrays over a declared sort, whose size would matter");

        private final String reasonUnknown;
        private final String description;

        Limit(String reasonUnknown, String description) {
            this.reasonUnknown = reasonUnknown;
            this.description = description;
        }

        /** The word that other solvers give for this limit as their reason for {@code unknown}. */
        public String reasonUnknown() {
            return reasonUnknown;
        }

        public String description() {
            return description;
        }
    }

    private final Limit limit;

    public LimitReached(Limit limit) {
        super(limit.description, null, false, false);
        this.limit = limit;
    }

    public Limit limit() {
        return limit;
    }
}
