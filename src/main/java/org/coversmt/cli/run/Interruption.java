package org.coversmt.cli.run;

import org.coversmt.support.limit.Budget;

/** Makes Ctrl-C stop a search, which then answers unknown and says how far it came, before the program ends. */
final class Interruption extends Thread {
    private static final long MOST_MILLIS_TO_ANSWER = 3000;

    private final Budget budget;
    private final Thread worker = Thread.currentThread();

    private Interruption(Budget budget) {
        this.budget = budget;
    }

    /** Only for a run that {@code main} ends, by halting, which runs no hooks. */
    static void cancels(Budget budget) {
        if (Thread.currentThread().getName().equals("main") && System.getProperty("coversmt.terminal") != null) {
            Runtime.getRuntime().addShutdownHook(new Interruption(budget));
        }
    }

    @Override
    public void run() {
        budget.cancel();
        try {
            worker.join(MOST_MILLIS_TO_ANSWER);
        } catch (InterruptedException again) {
            Thread.currentThread().interrupt();
        }
    }
}
