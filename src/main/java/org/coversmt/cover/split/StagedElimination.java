package org.coversmt.cover.split;

import java.util.function.Supplier;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.numbers.NumberElimination;
import org.coversmt.cover.numbers.Purification;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates everything but the numbers of arithmetic, and then those, which is exact because covers compose
 * (Calvanese, Ghilardi, Gianola, Montali and Rivkin, Combined Covers and Beth Definability). It gives up if a function
 * takes a number that no equation defines, or if a step would walk too many remainders. If it is stopped, it goes on where it was.
 */
final class StagedElimination implements Supplier<@Nullable Term> {
    private final Job job;
    private final Term formula;
    private final int mostRemainders;
    private @Nullable NumberElimination numbers;

    /** The formula has its instances of one-variable axioms. */
    StagedElimination(Job job, Term formula, int mostRemainders) {
        this.mostRemainders = mostRemainders;
        this.job = job;
        this.formula = formula;
    }

    @Override
    public @Nullable Term get() {
        if (numbers == null) {
            Purification pure = new Purification(job, formula, null);
            numbers = new NumberElimination(
                    pure.numbers(), Splitter.coverOfInstantiated(pure.others(), pure.formula()), mostRemainders);
            numbers.takeCheapSteps();
        }
        return numbers.finish();
    }
}
