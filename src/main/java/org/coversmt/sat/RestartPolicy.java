package org.coversmt.sat;

/** Asks for a restart when recent clauses have more glue than clauses have had in the long run. */
final class RestartPolicy {
    /** The shortest run, without a lazy theory and with one, whose conflicts cost far more than a restart. */
    private static final int FEWEST_CONFLICTS = 250;

    private static final int FEWEST_COSTLY_CONFLICTS = 50;
    private static final double RECENT_WINDOW = 32;
    private static final double LONG_WINDOW = 8192;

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
}
