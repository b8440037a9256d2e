package org.coversmt.cli;

import java.io.Console;

/** Asks the JVM whether standard input and output are a terminal, where no launcher has said. */
final class Consoles {
    private Consoles() {}

    @SuppressWarnings("SystemConsoleNull") // The method that it asks for instead is not in Java 17.
    static boolean isTerminal() {
        Console console = System.console();
        try {
            // From Java 22 on there may be a console without a terminal, and this method tells.
            return console != null
                    && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }
}
