package org.coversmt.support.limit;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The limits on one command. Long loops report their work here, at points where it is safe to be stopped by
 * {@link LimitReached}. Work is counted in ticks, which do not depend on the machine, so heuristics may read them
 * without making output vary. Only {@link #cancel}, {@link #expire} and {@link #progress} may be called from another
 * thread.
 */
public final class Budget {
    private static final int TICKS_BETWEEN_CLOCK_READS = 2000;

    /** A heap that is fuller than this is collected, and if it then stays nearly as full, the command is given up. */
    private static final double HEAP_TO_COLLECT = 0.95;

    private static final double HEAP_TO_GIVE_UP = 0.88;

    private static final class AttemptOver extends RuntimeException {
        private static final long serialVersionUID = 1;

        AttemptOver() {
            super(null, null, false, false);
        }
    }

    private boolean watchesHeap;
    private long polls;
    private long ticks;
    private long nextClockRead;
    private long lastTick = Long.MAX_VALUE;
    private long lastTickOfAttempt = Long.MAX_VALUE;
    private long startNanos;
    private long allowedNanos;
    private volatile boolean cancelled;
    private volatile boolean expired;
    private volatile String progress = "";
    private volatile String stage = "";

    /** Starts a command. A limit of zero means none. */
    public void start(long milliseconds, long allowedTicks) {
        cancelled = false;
        progress = "";
        stage = "";
        allowedNanos = Math.min(milliseconds, Long.MAX_VALUE / 1_000_000) * 1_000_000;
        startNanos = allowedNanos == 0 ? 0 : System.nanoTime();
        lastTick = allowedTicks == 0 ? Long.MAX_VALUE : ticks + Math.min(allowedTicks, Long.MAX_VALUE - ticks);
        nextClockRead = ticks;
    }

    /**
     * Makes work stop when the heap is nearly full. The JVM would go on collecting for minutes before it gave up. This
     * judges the whole heap, so it suits only a process that does nothing else.
     */
    public void watchHeap() {
        watchesHeap = true;
    }

    public void spend(long work) {
        ticks += work;
        if (ticks > lastTick) {
            throw new LimitReached(LimitReached.Limit.RESOURCES);
        }
        if (ticks >= nextClockRead) {
            nextClockRead = ticks + TICKS_BETWEEN_CLOCK_READS;
            checkClockAndHeap();
        }
        if (ticks > lastTickOfAttempt) {
            throw new AttemptOver();
        }
    }

    /** Counts one operation on a number of so many bits. A huge one counts enough for the clock to be read. */
    public void spendOnNumber(int bits) {
        spend(1 + bits / Long.SIZE);
    }

    /** Stops work that counts no ticks, such as reading, at the time limit or when it is cancelled. */
    public void poll() {
        if (++polls % TICKS_BETWEEN_CLOCK_READS == 0) {
            checkClockAndHeap();
        }
    }

    /**
     * The result of some work, or null if it takes more than so many ticks. It is then stopped just as a limit would
     * stop it. Attempts nest, and an inner one ends with the outer.
     */
    public <T> @Nullable T attempt(long allowedTicks, Supplier<? extends @Nullable T> work) {
        long outer = lastTickOfAttempt;
        lastTickOfAttempt = ticks + Math.min(allowedTicks, outer - ticks);
        try {
            return work.get();
        } catch (AttemptOver over) {
            if (ticks > outer) {
                throw over;
            }
            return null;
        } finally {
            lastTickOfAttempt = outer;
        }
    }

    /** Reads the clock now, after a step that may have been slow whatever its ticks. */
    public void checkClockAndHeap() {
        if (cancelled) {
            throw new LimitReached(LimitReached.Limit.CANCELLED);
        }
        if (expired || (allowedNanos != 0 && System.nanoTime() - startNanos > allowedNanos)) {
            throw new LimitReached(LimitReached.Limit.TIME);
        }
        if (watchesHeap && heapInUse() > HEAP_TO_COLLECT) {
            System.gc();
            if (heapInUse() > HEAP_TO_GIVE_UP) {
                throw new LimitReached(LimitReached.Limit.MEMORY);
            }
        }
    }

    private static double heapInUse() {
        Runtime runtime = Runtime.getRuntime();
        return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
    }

    /** All the work reported so far, over every command. */
    public long ticks() {
        return ticks;
    }

    public void cancel() {
        cancelled = true;
    }

    /** Ends the time of this command and of all later ones. */
    public void expire() {
        expired = true;
    }

    /** Says how far the running command has come, for a person who is waiting. */
    public void report(String state) {
        progress = state;
    }

    /** The same for work that is made of smaller pieces, whose own reports are then not shown. */
    public void reportStage(String state) {
        stage = state;
    }

    public String progress() {
        return stage.isEmpty() ? progress : stage;
    }
}
