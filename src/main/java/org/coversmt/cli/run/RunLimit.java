package org.coversmt.cli.run;

import java.io.IOException;
import org.coversmt.smtlib.command.Product;
import org.coversmt.smtlib.output.Output;
import org.coversmt.support.limit.Budget;

/** Ends the program when the time for the whole run is up, whatever it is doing or waiting for. */
final class RunLimit extends Thread {
    /** Time for the running command to answer unknown. */
    private static final long GRACE_MILLIS = 200;

    private final PeerFlags flags;
    private final Budget budget;
    private final Output output;

    private RunLimit(PeerFlags flags, Budget budget, Output output) {
        this.flags = flags;
        this.budget = budget;
        this.output = output;
        setDaemon(true);
    }

    static void watch(PeerFlags flags, Budget budget, Output output) {
        if (flags.runMillis > 0) {
            new RunLimit(flags, budget, output).start();
        }
    }

    @Override
    public void run() {
        try {
            sleep(flags.runMillis);
            if (flags.runEndsLikeZ3) {
                output.out("timeout");
            } else {
                budget.expire();
                sleep(GRACE_MILLIS);
                output.err(Product.NAME + " interrupted by timeout.");
            }
        } catch (InterruptedException | IOException nobodyToTell) {
            interrupt();
        }
        Runtime.getRuntime().halt(ExitStatus.OK);
    }
}
