package org.coversmt.smtlib.command;

import org.coversmt.sat.SearchStatistics;
import org.coversmt.solver.Workspace;

/** Counts of what an interpreter has done, across {@code reset}. */
final class Totals {
    long commands;
    long errors;
    long questions;
    long checks;
    long covers;
    long safetyChecks;
    private final SearchStatistics finished = new SearchStatistics();

    void addFinished(SearchStatistics statistics) {
        finished.add(statistics);
    }

    /** Only counts, never times, so that a script gives the same bytes on every run. */
    String describe(Workspace current) {
        SearchStatistics search = new SearchStatistics();
        search.add(finished);
        search.add(current.statistics());
        return "(:commands " + commands + " :checks " + checks + " :covers " + covers + " :safety-checks "
                + safetyChecks + " " + search.describe() + " :resource-count "
                + current.budget().ticks() + " :live-terms " + current.terms().mark() + ")";
    }
}
