package org.coversmt.support;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs several ways to one result in turns of growing length, counted in ticks, until one of them has it. */
public final class Turns {
    private Turns() {}

    /**
     * Each way is called again in every round. It returns the result, or null once it has given up for good, and it is
     * stopped when its turn is over, so it should keep what it has achieved. The result is null if all give up.
     */
    public static <T> @Nullable T first(
            Budget budget, long firstTurn, List<? extends Supplier<? extends @Nullable T>> ways) {
        List<Supplier<? extends @Nullable T>> running = new ArrayList<>(ways);
        for (long turn = firstTurn; running.size() > 1; turn += turn / 2) {
            for (int i = 0; i < running.size() && running.size() > 1; i++) {
                long start = budget.ticks();
                T result = budget.attempt(turn, running.get(i));
                if (result != null) {
                    return result;
                }
                if (budget.ticks() - start <= turn) {
                    running.remove(i--);
                }
            }
        }
        return running.isEmpty() ? null : running.get(0).get();
    }
}
