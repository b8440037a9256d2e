package org.coversmt.cli.run;

import org.coversmt.smtlib.output.Output;
import org.coversmt.support.limit.Budget;
import org.jspecify.annotations.Nullable;

/** The output of a run, with what watches its budget: the heap, the limit on the whole run, and the progress line. */
record WatchedOutput(Output output, @Nullable ProgressLine progress) {
    /** {@code terminal} says that a person is at both ends. */
    static WatchedOutput of(Invocation invocation, Output plain, boolean terminal, Budget budget) {
        ProgressLine progress = terminal && !invocation.flags().quiet ? ProgressLine.onStandardError(plain) : null;
        Output output = progress == null ? plain : progress;
        budget.watchHeap();
        RunLimit.watch(invocation.flags(), budget, output);
        if (progress != null) {
            progress.follow(budget);
        }
        return new WatchedOutput(output, progress);
    }

    void stopShowingProgress() {
        if (progress != null) {
            progress.close();
        }
    }
}
