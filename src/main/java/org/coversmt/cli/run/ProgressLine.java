package org.coversmt.cli.run;

import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.smtlib.output.Output;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Shows, on a terminal, how long the running command has taken and how far it has come. Output passes through here,
 * so that the line is wiped before anything else is written.
 */
public final class ProgressLine implements Output {
    private static final long QUIET_MILLIS = 1000;
    private static final long REDRAW_MILLIS = 200;
    private static final int NARROWEST = 8;
    private static final String WIPE = "\r\033[K";

    private final Output output;
    private final Consumer<String> screen;
    private final IntSupplier width;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "progress");
        thread.setDaemon(true);
        return thread;
    });
    private long quietSince = System.nanoTime();
    private boolean visible;
    private boolean paused;

    public ProgressLine(Output output, Consumer<String> screen, IntSupplier width) {
        this.width = width;
        this.output = output;
        this.screen = screen;
    }

    /** A line for a run whose standard error is the terminal; null if it is not. */
    static @Nullable ProgressLine onStandardError(Output output) {
        return "false".equals(System.getProperty("coversmt.progress"))
                ? null
                : new ProgressLine(output, System.err::print, new TerminalWidth());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Redrawing goes on until the timer is shut down.
    public void follow(Budget budget) {
        timer.scheduleWithFixedDelay(() -> draw(budget), REDRAW_MILLIS, REDRAW_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Stops showing anything, while the user has the terminal. */
    public synchronized void pause() {
        wipe();
        paused = true;
    }

    public synchronized void resume() {
        wipe();
        paused = false;
    }

    public void close() {
        pause();
        timer.shutdownNow();
    }

    @Override
    public synchronized void out(String text) throws IOException {
        wipe();
        output.out(text);
    }

    @Override
    public synchronized void err(String text) throws IOException {
        wipe();
        output.err(text);
    }

    @Override
    public synchronized void error(Rejection cause, String response) throws IOException {
        wipe();
        output.error(cause, response);
    }

    private synchronized void draw(Budget budget) {
        long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - quietSince);
        if (!paused && millis >= QUIET_MILLIS) {
            String progress = budget.progress();
            String line =
                    String.format(Locale.ROOT, "%.1f s", millis / 1000.0) + (progress.isEmpty() ? "" : ", " + progress);
            // A line that wraps could not be wiped.
            screen.accept(WIPE + StringUtils.abbreviate(line, Math.max(NARROWEST, width.getAsInt() - 1)));
            visible = true;
        }
    }

    private void wipe() {
        if (visible) {
            screen.accept(WIPE);
            visible = false;
        }
        quietSince = System.nanoTime();
    }
}
