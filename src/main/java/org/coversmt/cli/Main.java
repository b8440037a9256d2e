package org.coversmt.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.coversmt.cli.repl.Repl;
import org.coversmt.cli.run.ExitStatus;
import org.coversmt.cli.run.Invocation;
import org.coversmt.cli.run.ScriptRun;
import org.coversmt.smtlib.command.Product;
import org.coversmt.smtlib.output.Output;
import org.coversmt.smtlib.output.StreamOutput;
import org.coversmt.support.Rejection;

/** The program. */
public final class Main {

    private Main() {}

    public static void main(String[] args) {
        Output output =
                new StreamOutput(new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err));
        int status = run(args, new FileInputStream(FileDescriptor.in), output, isTerminal());
        // Nothing is buffered, and an orderly shutdown would wait for the compiler threads.
        Runtime.getRuntime().halt(status);
    }

    /** Runs the program and returns its exit status. {@code terminal} says that a person is at both ends. */
    static int run(String[] args, InputStream stdin, Output output, boolean terminal) {
        try {
            try {
                Invocation invocation = Invocation.of(args);
                if (invocation.reply() != null) {
                    output.out(invocation.reply());
                    return ExitStatus.OK;
                }
                return invocation.language().isScript() && terminal && invocation.file() == null
                        ? Repl.run(invocation)
                        : ScriptRun.run(invocation, stdin, output, terminal);
            } catch (Rejection wrongUse) {
                output.err(Product.NAME + ": " + wrongUse.describe());
                return ExitStatus.WRONG_USE;
            }
        } catch (IOException | UncheckedIOException closed) {
            // The client has gone, so there is nobody to tell.
            return ExitStatus.OK;
        }
    }

    private static boolean isTerminal() {
        // The launcher knows, and asking the JVM for its console takes time.
        String told = System.getProperty("coversmt.terminal");
        return told == null ? Consoles.isTerminal() : told.equals("true");
    }
}
