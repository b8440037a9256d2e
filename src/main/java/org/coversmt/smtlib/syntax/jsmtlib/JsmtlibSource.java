package org.coversmt.smtlib.syntax.jsmtlib;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.smtlib.syntax.CommandSource;
import org.coversmt.smtlib.syntax.Cursor;
import org.coversmt.smtlib.syntax.ParenthesizedSource;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.smtlib.syntax.SExprReader;
import org.coversmt.support.Rejection;
import org.coversmt.support.Suggestions;
import tools.aqua.redistribution.org.smtlib.ICommand;
import tools.aqua.redistribution.org.smtlib.IResponse;
import tools.aqua.redistribution.org.smtlib.Log;
import tools.aqua.redistribution.org.smtlib.SMT;
import tools.aqua.redistribution.org.smtlib.impl.Command;
import tools.aqua.redistribution.org.smtlib.impl.Pos;
import tools.aqua.redistribution.org.smtlib.sexpr.Parser;

/** Reads each command with jSMTLIB's parser. */
public final class JsmtlibSource extends ParenthesizedSource {
    /**
     * jSMTLIB recurses on nesting, and its lexer on long tokens, so it runs on a thread with a stack for this depth.
     */
    private static final int MOST_DEPTH = 10_000;

    private static final long STACK_BYTES = 512L << 20;

    /** jSMTLIB's own declarations reject such names, which every VMT-LIB file has. */
    private static final Pattern DECLARES_DOTTED_NAME = Pattern.compile("\\(\\s*(declare|define)-\\S+\\s+\\|?[.@]");

    private final Set<String> commands;
    private final ICommand.IFinder builtInCommands;
    private final SMT.Configuration configuration = new SMT.Configuration();
    private final List<IResponse.IError> errors = new ArrayList<>();
    private final ExecutorService deepStack =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                Thread thread = new Thread(null, task, "jsmtlib", STACK_BYTES);
                thread.setDaemon(true);
                return thread;
            });

    private JsmtlibSource(Cursor cursor, Set<String> commands) {
        super(cursor);
        this.commands = commands;
        // Without this, jSMTLIB allows no extension.
        configuration.relax = true;
        builtInCommands = configuration.commandFinder;

        configuration.log.clearListeners();
        configuration.log.addListener(new ErrorCollector());
    }

    /** The result is an interface, so that a caller's class can be verified without loading jSMTLIB. */
    public static CommandSource of(Cursor cursor, Set<String> commands) {
        return new JsmtlibSource(cursor, commands);
    }

    @Override
    protected SExpr readCommand() throws IOException {
        CommandFramer.Frame frame = CommandFramer.next(cursor);
        try {
            if (!frame.closed()) {
                throw Rejection.invalid("this parenthesis is never closed");
            }
            if (frame.depth() > MOST_DEPTH) {
                throw Rejection.invalid("jSMTLIB cannot read a command nested more than " + MOST_DEPTH
                        + " deep; the native parser can");
            }
            return CompletableFuture.supplyAsync(() -> parse(frame), deepStack).join();
        } catch (CompletionException failure) {
            Rejection rejection = failure.getCause() instanceof Rejection given
                    ? given
                    : Rejection.invalid("jSMTLIB failed on this command; the native parser may read it");
            throw unreadable(frame, rejection);
        } catch (Rejection tooDeep) {
            throw unreadable(frame, tooDeep);
        }
    }

    /** A command that only this parser cannot read may be sound, so it counts as lost. */
    private Rejection unreadable(CommandFramer.Frame frame, Rejection rejection) throws IOException {
        Rejection placed = rejection.at(frame.line(), frame.column());
        SExprReader reader = SExprReader.of(frame.text(), frame.line());
        try {
            damaged = Objects.requireNonNull(reader.next());
            return damaged.size() > 0 && commands.contains(damaged.get(0).text())
                    ? Rejection.unsupported(placed.reason()).at(placed.line(), placed.column())
                    : placed;
        } catch (Rejection malformed) {
            damaged = reader.damaged();
            return placed;
        }
    }

    private SExpr parse(CommandFramer.Frame frame) {
        errors.clear();
        boolean dotted = DECLARES_DOTTED_NAME.matcher(frame.text()).lookingAt();
        configuration.commandFinder = name -> {
            if (!commands.contains(name)) {
                return null;
            }
            return dotted || !ExtensionCommand.NATIVE.contains(name)
                    ? ExtensionCommand.class
                    : builtInCommands.findCommand(name);
        };
        // The lexer wants white space after the last token.
        Parser parser = new Parser(configuration, new Pos.Source(frame.text() + "\n", null));
        Command command;
        try {
            command = parser.parseCommand();
        } catch (Abandoned abandoned) {
            command = null;
        }
        TreeConverter converter = new TreeConverter(frame);
        if (command != null && errors.isEmpty()) {
            return converter.command(command);
        }
        IResponse.IError error = errors.isEmpty() ? parser.lastError() : errors.get(0);
        if (error == null) {
            throw Rejection.invalid("jSMTLIB cannot read this command");
        }
        String cause =
                "jSMTLIB: " + StringUtils.normalizeSpace(error.errorMsg()).replace('"', '\'');
        String hint = error.errorMsg().startsWith("Unknown command")
                ? Suggestions.hint(parser.commandName.value(), commands)
                : "";
        throw converter.place(
                Rejection.invalid(cause + hint),
                error.pos() == null ? 0 : error.pos().charStart());
    }

    /** Keeps jSMTLIB's errors, and drops the rest of what it would print. */
    private final class ErrorCollector implements Log.IListener {
        @Override
        public void logError(IResponse.IError error) {
            errors.add(error);
            // At some faults jSMTLIB reports the same token for ever, and only the first error is shown anyway.
            if (errors.size() > 1) {
                throw new Abandoned();
            }
        }

        @Override
        public void logError(String message) {
            logError(configuration.responseFactory.error(message));
        }

        @Override
        public void logOut(String message) {}

        @Override
        public void logOut(IResponse response) {}

        @Override
        public void logDiag(String message) {}

        @Override
        public void indent(String spaces) {}
    }

    /** Ends a parse. jSMTLIB prints what it catches on the way out, and standard error must stay silent. */
    private static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1;

        @Override
        public void printStackTrace(PrintStream stream) {}
    }
}
