package org.coversmt.sat;

/** Asks for a restart when recent clauses have more glue than clauses have had in the long run. */
final class RestartPolicy {
    /** The shortest run, without a lazy theory and with one, whose conflicts cost far more than a restart. */
    private static final int FEWEST_CONFLICTS = 250;

    private static final int FEWEST_COSTLY_CONFLICTS = 50;
    private static final double RECENT_WINDOW = 32;
    private static final double LONG_WINDOW = 8192;

    private static final long FIRST_FRESH_START = 200_000;

    /** A conflict that takes this much of the simplex teaches too little for its price. */
    private static final long TICKS_OF_DEAR_CONFLICT = 1500;

    private long theoryWork;
    private long workBeforeFreshStart;
    private long conflictsAtFreshStart;
    private double recentGlue;
    private double usualGlue;
    private long conflicts;
    private long conflictsAtRestart;

    void learned(int glue) {
        conflicts++;
        recentGlue += (glue - recentGlue) / Math.min((double) conflicts, RECENT_WINDOW);
        usualGlue += (glue - usualGlue) / Math.min((double) conflicts, LONG_WINDOW);
    }

    /** Whether to restart now; saying yes begins the next run. */
    boolean takeRestart(boolean conflictsAreCostly) {
        if (conflicts - conflictsAtRestart < (conflictsAreCostly ? FEWEST_COSTLY_CONFLICTS : FEWEST_CONFLICTS)
                || recentGlue < usualGlue) {
            return false;
        }
        conflictsAtRestart = conflicts;
        return true;
    }

    void beginSearch() {
        theoryWork = 0;
        workBeforeFreshStart = FIRST_FRESH_START;
        conflictsAtFreshStart = conflicts;
    }

    void countTheoryWork(long ticks) {
        theoryWork += ticks;
    }

    /** Whether the search has long been bogged down in the simplex, and had better forget its order. Each wait is longer than the last. */
    boolean takeFreshStart() {
        if (theoryWork < workBeforeFreshStart) {
            return false;
        }
        boolean isDear = theoryWork > TICKS_OF_DEAR_CONFLICT * (conflicts - conflictsAtFreshStart);
        theoryWork = 0;
        workBeforeFreshStart += workBeforeFreshStart / 2;
        conflictsAtFreshStart = conflicts;
        return isDear;
    }
}
