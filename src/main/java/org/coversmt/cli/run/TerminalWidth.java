package org.coversmt.cli.run;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.IntSupplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/** The columns of the terminal, asked of {@code stty} when they are first needed, so that a short run pays nothing. */
final class TerminalWidth implements IntSupplier {
    private static final int USUAL = 80;

    private int columns;

    @Override
    public int getAsInt() {
        if (columns <= 0) {
            try {
                Process stty = new ProcessBuilder("stty", "size")
                        .redirectInput(new File("/dev/tty"))
                        .start();
                String size = new String(stty.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
                columns = NumberUtils.toInt(StringUtils.substringAfter(size, " "));
            } catch (IOException noTerminal) {
                columns = USUAL;
            }
            columns = columns > 0 ? columns : USUAL;
        }
        return columns;
    }
}
