package org.coversmt.sat;

/** Counts of what searches have done. Several solvers may add to one. */
public final class SearchStatistics {
    long conflicts;
    long decisions;
    long propagations;
    long restarts;
    private long pivots;
    private long branches;
    private long cuts;
    private String safetySearch = "";

    /** Notes which search gave the last safety verdict. */
    public void noteSafetySearch(String name) {
        safetySearch = name;
    }

    public void countPivot() {
        pivots++;
    }

    public void countBranch() {
        branches++;
    }

    public void countCut() {
        cuts++;
    }

    public void add(SearchStatistics other) {
        conflicts += other.conflicts;
        decisions += other.decisions;
        propagations += other.propagations;
        restarts += other.restarts;
        pivots += other.pivots;
        branches += other.branches;
        cuts += other.cuts;
        safetySearch = other.safetySearch.isEmpty() ? safetySearch : other.safetySearch;
    }

    /** The counts as keywords and numerals. */
    public String describe() {
        return ":conflicts " + conflicts + " :decisions " + decisions + " :propagations " + propagations + " :restarts "
                + restarts + " :pivots " + pivots + " :branches " + branches + " :cuts " + cuts
                + (safetySearch.isEmpty() ? "" : " :search " + safetySearch);
    }
}
