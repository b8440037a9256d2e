package org.coversmt.cli.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import org.coversmt.smtlib.command.Command;
import org.coversmt.smtlib.command.FollowOnErrors;
import org.coversmt.smtlib.command.Interpreter;
import org.coversmt.smtlib.output.Output;
import org.coversmt.smtlib.syntax.CommandSource;
import org.coversmt.smtlib.syntax.Cursor;
import org.coversmt.smtlib.syntax.InputDecoder;
import org.coversmt.smtlib.syntax.SExprReader;
import org.coversmt.smtlib.syntax.jsmtlib.JsmtlibSource;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.Budget;

/** Runs a file of any format, or a pipe. */
public final class ScriptRun {
    private ScriptRun() {}

    public static int run(Invocation invocation, InputStream stdin, Output plainOutput, boolean terminal)
            throws IOException {
        Budget budget = new Budget();
        WatchedOutput watched = WatchedOutput.of(invocation, plainOutput, terminal, budget);
        Output output = watched.output();
        Interpreter interpreter = new Interpreter(invocation.settings(), output, budget);
        if (invocation.flags().printsModels) {
            interpreter.printModels();
        }
        boolean errorInFile;
        try {
            errorInFile = invocation.language().isScript()
                    ? runScripts(interpreter, invocation, stdin, output)
                    : runSpecification(interpreter, invocation, stdin, output);
        } finally {
            watched.stopShowingProgress();
        }
        if (invocation.showsStatistics()
                || (invocation.flags().printsStatistics
                        && !invocation.language().isScript())) {
            output.err(interpreter.statistics());
        }
        if (invocation.flags().printsStatistics && invocation.language().isScript()) {
            output.out(interpreter.statistics());
        }
        interpreter.close();
        return errorInFile ? ExitStatus.ERROR_IN_FILE : ExitStatus.OK;
    }

    /** Tells whether a command in a file got an error. */
    private static boolean runScripts(Interpreter interpreter, Invocation invocation, InputStream stdin, Output output)
            throws IOException {
        for (String file : invocation.preloaded()) {
            runFile(interpreter, invocation, file);
        }
        if (invocation.file() == null) {
            boolean errorInFile = interpreter.hadError();
            interpreter.run(source(invocation, new InputDecoder(stdin), 1));
            return errorInFile;
        }
        FollowOnErrors followOn =
                invocation.language() == Invocation.Language.VMT ? interpreter.reportCausesOnce() : null;
        runFile(interpreter, invocation, invocation.file());
        if (followOn != null && followOn.count() > 0) {
            output.out("; " + followOn.count() + (followOn.count() == 1 ? " more error has" : " more errors have")
                    + " the same causes.");
        }
        SystemRun system = new SystemRun(interpreter, invocation);
        if (system.isImplied()) {
            system.check(output);
        }
        return interpreter.hadError();
    }

    private static boolean runSpecification(
            Interpreter interpreter, Invocation invocation, InputStream stdin, Output output) throws IOException {
        SystemRun system = new SystemRun(interpreter, invocation);
        try (InputStream in = invocation.file() == null ? stdin : Invocation.open(invocation.file())) {
            if (system.load(in)) {
                system.check(output);
            }
        }
        return interpreter.hadError();
    }

    private static void runFile(Interpreter interpreter, Invocation invocation, String file) {
        try (InputStream in = Invocation.open(file)) {
            interpreter.run(source(invocation, new InputDecoder(in), 1));
        } catch (IOException failure) {
            throw Rejection.invalid("cannot read " + file + " (" + failure.getMessage() + ")");
        }
    }

    public static CommandSource source(Invocation invocation, Reader text, int firstLine) {
        Cursor cursor = new Cursor(text, firstLine);
        if (invocation.settings().likeZ3()) {
            cursor.allowEscapes();
        }
        return invocation.usesJsmtlib() ? JsmtlibSource.of(cursor, Command.words()) : new SExprReader(cursor);
    }
}
