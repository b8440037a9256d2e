package org.coversmt.sat;

/** Asks for a restart when recent clauses have more glue than clauses have had in the long run. */
final class RestartPolicy {
    private static final int FEWEST_CONFLICTS = 250;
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
    boolean takeRestart() {
        if (conflicts - conflictsAtRestart < FEWEST_CONFLICTS || recentGlue < usualGlue) {
            return false;
        }
        conflictsAtRestart = conflicts;
        return true;
    }
}
