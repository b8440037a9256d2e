package org.coversmt.cli.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.OutputStream;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.coversmt.smtlib.output.StreamOutput;
import org.coversmt.support.limit.Budget;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
    @Test
    void theLineFitsTheTerminal() throws InterruptedException {
        BlockingQueue<String> screen = new LinkedBlockingQueue<>();
        ProgressLine line = new ProgressLine(
                new StreamOutput(OutputStream.nullOutputStream(), OutputStream.nullOutputStream()),
                screen::add,
                () -> 40);
        Budget budget = new Budget();
        budget.report("far ".repeat(50));
        line.follow(budget);
        String drawn = screen.take();
        line.close();
        assertEquals(39, drawn.replace("\r\033[K", "").length(), drawn);
    }
}
