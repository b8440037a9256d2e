package org.coversmt.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import org.coversmt.engine.Engine;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.Budget;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.support.limit.LimitReached;
import org.jspecify.annotations.Nullable;

/** Lets searches take turns by counted steps: the one that has had the least of its share goes next. */
final class Schedule<R> {
    /** A step may take this much more than all earlier ones of its search. */
    static final long LONGEST_FIRST_STEP = 400_000;

    private static final int STEPS_BETWEEN_REPORTS = 16;
    private static final String PLAIN_REASON = "incomplete";

    /**
     * How much time a search gets.
     *
     * @param cost how many times each of its ticks counts
     * @param handicap the count at which it starts
     * @param patience the ticks after which it is unlikely to win, and so counts several times more
     */
    record Share(int cost, long handicap, long patience) {
        private static final int LATE = 5;

        Share(int cost, long handicap) {
            this(cost, handicap, Long.MAX_VALUE);
        }

        long costAfter(long ticks) {
            return ticks > patience ? (long) LATE * cost : cost;
        }
    }

    /** A search with its ticks so far. What it finds is a result once {@code confirm} has checked it; if that gives null, the search goes on. */
    private final class Runner<T> {
        final Search search;
        final Share share;
        final Supplier<Engine<T>> maker;
        final Function<T, ? extends @Nullable R> confirm;

        @Nullable
        Engine<T> engine;

        long spent;
        long weighted;

        Runner(Search search, Share share, Supplier<Engine<T>> maker, Function<T, ? extends @Nullable R> confirm) {
            this.search = search;
            this.share = share;
            this.weighted = share.handicap();
            this.maker = maker;
            this.confirm = confirm;
        }

        @Nullable
        R step() {
            long start = budget.ticks();
            Engine<T> running = engine == null ? maker.get() : engine;
            engine = running;
            long allowed = runners.size() == 1 ? Long.MAX_VALUE : LONGEST_FIRST_STEP + spent;
            long before = budget.ticks();
            T found = budget.attempt(allowed, running::step);
            if (budget.ticks() - before > allowed) {
                running.recover();
            }
            R result = found == null ? null : confirm.apply(found);
            spent += 1 + budget.ticks() - start;
            weighted += share.costAfter(spent) * (1 + budget.ticks() - start);
            return result;
        }
    }

    private final Workspace workspace;
    private final Budget budget;
    private final List<Runner<?>> runners = new ArrayList<>();

    Schedule(Workspace workspace) {
        this.workspace = workspace;
        this.budget = workspace.budget();
    }

    <T> void add(Search search, Share share, Supplier<Engine<T>> maker, Function<T, ? extends @Nullable R> confirm) {
        runners.add(new Runner<>(search, share, maker, confirm));
    }

    /** The first result, or else what {@code unknown} makes of the reason for having none. {@code remark} follows that of a limit. */
    R run(Function<String, R> unknown, Supplier<String> remark) {
        LimitReached limit;
        try {
            return untilResult(unknown);
        } catch (LimitReached stopped) {
            limit = stopped;
        } catch (OutOfMemoryError exhausted) {
            limit = new LimitReached(LimitReached.Limit.MEMORY);
        }
        String progress = progress();
        return unknown.apply(limit.reasonUnknown() + (progress.isEmpty() ? "" : "; " + progress) + remark.get());
    }

    private R untilResult(Function<String, R> unknown) {
        String reason = PLAIN_REASON;
        for (long steps = 0; ; steps++) {
            Runner<?> runner = runners.get(0);
            for (Runner<?> other : runners) {
                runner = other.weighted < runner.weighted ? other : runner;
            }
            try {
                R result = step(runner);
                if (result != null) {
                    workspace.statistics().noteSafetySearch(runner.search.word());
                    return result;
                }
            } catch (GaveUp | Rejection gaveUp) {
                // A rejection comes from a cover that the search needed and that does not exist.
                // One that says no more than that has only found that the problem is not for it.
                reason = String.valueOf(gaveUp.getMessage()).equals(PLAIN_REASON)
                        ? reason
                        : String.valueOf(gaveUp.getMessage());
                runners.remove(runner);
                hastenAfter(runner);
                if (runners.isEmpty()) {
                    workspace.statistics().noteSafetySearch("");
                    return unknown.apply(reason);
                }
            }
            if (steps % STEPS_BETWEEN_REPORTS == 0) {
                budget.reportStage(progress());
            }
        }
    }

    /** A query that is not decided ends only the search that asked it, since others ask other ones. */
    private @Nullable R step(Runner<?> runner) {
        try {
            return runner.step();
        } catch (LimitReached stopped) {
            if (stopped.limit() == LimitReached.Limit.INCOMPLETE) {
                throw new GaveUp(stopped.reasonUnknown());
            }
            throw stopped;
        }
    }

    private String progress() {
        StringJoiner text = new StringJoiner(", ");
        for (Runner<?> runner : runners) {
            if (runner.engine != null && !runner.engine.progress().isEmpty()) {
                text.add(runner.engine.progress());
            }
        }
        return text.toString();
    }

    /** The parts of a search that have been waiting for one that is over move up together, until the first of them is due. */
    private void hastenAfter(Runner<?> over) {
        List<Runner<?>> waiting = runners.stream()
                .filter(runner -> runner.search == over.search && runner.engine == null)
                .toList();
        long wait = waiting.stream()
                .mapToLong(runner -> runner.weighted - over.weighted)
                .min()
                .orElse(0);
        waiting.forEach(runner -> runner.weighted -= Math.max(0, wait));
    }
}
