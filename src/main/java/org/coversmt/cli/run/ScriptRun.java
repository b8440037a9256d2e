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

/** Runs a script from a file or a pipe. */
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
        for (String file : invocation.preloaded()) {
            runFile(interpreter, invocation, file);
        }
        boolean errorInFile = interpreter.hadError();
        if (invocation.file() == null) {
            interpreter.run(source(invocation, new InputDecoder(stdin), 1));
        } else {
            FollowOnErrors followOn =
                    invocation.language() == Invocation.Language.VMT ? interpreter.reportCausesOnce() : null;
            runFile(interpreter, invocation, invocation.file());
            if (followOn != null && followOn.count() > 0) {
                output.out("; " + followOn.count() + (followOn.count() == 1 ? " more error has" : " more errors have")
                        + " the same causes.");
            }
            if (SystemRun.isImplied(interpreter, invocation)) {
                SystemRun.check(interpreter, invocation, output);
            }
            errorInFile = interpreter.hadError();
        }
        watched.stopShowingProgress();
        if (invocation.showsStatistics()) {
            output.err(interpreter.statistics());
        }
        if (invocation.flags().printsStatistics) {
            output.out(interpreter.statistics());
        }
        interpreter.close();
        return errorInFile ? ExitStatus.ERROR_IN_FILE : ExitStatus.OK;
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
