package org.coversmt.support.limit;

/** Work was stopped before it had an answer. */
public final class LimitReached extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What stopped the work. */
    public enum Limit {
        TIME("timeout", "the time limit was reached"),
        RESOURCES("resourceout", "the resource limit was reached"),
        MEMORY("memout", "out of memory; JAVA_OPTS=-Xmx8g, for example, gives the solver more"),
        CANCELLED("cancelled", "cancelled"),
        INCOMPLETE("incomplete", "this is not decided");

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
    private final String reasonUnknown;

    public LimitReached(Limit limit) {
        super(limit.description, null, false, false);
        this.limit = limit;
        this.reasonUnknown = limit.reasonUnknown;
    }

    /** Work that was given up for a cause that the user should know. */
    public LimitReached(String cause) {
        super(Limit.INCOMPLETE.description + ": " + cause, null, false, false);
        this.limit = Limit.INCOMPLETE;
        this.reasonUnknown = Limit.INCOMPLETE.reasonUnknown + "; " + cause;
    }

    /** The word of the limit, and any cause. */
    public String reasonUnknown() {
        return reasonUnknown;
    }

    public String description() {
        return String.valueOf(getMessage());
    }

    public Limit limit() {
        return limit;
    }
}
