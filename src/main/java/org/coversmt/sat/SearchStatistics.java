package org.coversmt.sat;

/** Counts of what searches have done. Several solvers may add to one. */
public final class SearchStatistics {
    long conflicts;
    long decisions;
    long propagations;
    long restarts;

    public void add(SearchStatistics other) {
        conflicts += other.conflicts;
        decisions += other.decisions;
        propagations += other.propagations;
        restarts += other.restarts;
    }

    /** The counts as keywords and numerals. */
    public String describe() {
        return ":conflicts " + conflicts + " :decisions " + decisions + " :propagations " + propagations + " :restarts "
                + restarts;
    }
}
