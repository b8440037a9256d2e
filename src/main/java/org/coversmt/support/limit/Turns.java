package org.coversmt.support.limit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.coversmt.support.Rejection;
import org.jspecify.annotations.Nullable;

/** Runs several ways to one result in turns of growing length, counted in ticks, until one of them has it. */
public final class Turns {
    private static final int SHORT_TURNS_IN_ONE = 4;

    private Turns() {}

    /**
     * Each way is called again in every round. It returns the result, or null once it has given up for good, and it is
     * stopped when its turn is over, so it should keep what it has achieved. A way may also give up by a
     * {@link Rejection}. If all give up, the last such is thrown, or else the result is null.
     */
    public static <T> @Nullable T first(
            Budget budget, long firstTurn, List<? extends Supplier<? extends @Nullable T>> ways) {
        return first(budget, firstTurn, ways, List.of());
    }

    /** The same, where some of the ways seldom win, and so get short turns. */
    public static <T> @Nullable T first(
            Budget budget, long firstTurn, List<? extends Supplier<? extends @Nullable T>> ways, List<?> longShots) {
        List<Supplier<? extends @Nullable T>> running = new ArrayList<>(ways);
        Rejection refusal = null;
        for (long turn = firstTurn; !running.isEmpty(); turn += turn / 2) {
            for (int i = 0; i < running.size(); i++) {
                long start = budget.ticks();
                long allowed = running.size() == 1
                        ? Long.MAX_VALUE
                        : longShots.contains(running.get(i)) ? turn / SHORT_TURNS_IN_ONE : turn;
                try {
                    T result = budget.attempt(allowed, running.get(i));
                    if (result != null) {
                        return result;
                    }
                    if (budget.ticks() - start <= allowed) {
                        running.remove(i--);
                    }
                } catch (Rejection rejection) {
                    refusal = rejection;
                    running.remove(i--);
                }
            }
        }
        if (refusal != null) {
            throw refusal;
        }
        return null;
    }
}
