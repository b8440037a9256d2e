package org.coversmt.cli.repl;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.cli.run.ExitStatus;
import org.coversmt.cli.run.Invocation;
import org.coversmt.cli.run.ProgressLine;
import org.coversmt.cli.run.ScriptRun;
import org.coversmt.session.Option;
import org.coversmt.smtlib.command.Interpreter;
import org.coversmt.smtlib.command.Product;
import org.coversmt.smtlib.syntax.CommandSource;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** The interactive loop. JLine is loaded only from here. */
public final class Repl {
    /** A person asks for evidence only after seeing a verdict, when it would be too late to set an option. */
    private static final List<Option> EVIDENCE = List.of(
            Option.PRODUCE_MODELS,
            Option.PRODUCE_UNSAT_CORES,
            Option.PRODUCE_UNSAT_ASSUMPTIONS,
            Option.PRODUCE_INTERPOLANTS,
            Option.PRODUCE_ASSIGNMENTS,
            Option.PRODUCE_ASSERTIONS);

    private final Invocation invocation;
    private final Terminal terminal;
    private final ReplOutput output;
    private final ProgressLine progress;
    private final Interpreter interpreter;
    private volatile boolean interrupted;

    private Repl(Invocation invocation, Terminal terminal) {
        this.invocation = invocation;
        this.terminal = terminal;
        boolean colours = StringUtils.isEmpty(System.getenv("NO_COLOR"))
                && !terminal.getType().startsWith(Terminal.TYPE_DUMB);
        output = new ReplOutput(terminal, new Colours(colours));
        progress = new ProgressLine(output, text -> {
            terminal.writer().print(text);
            terminal.flush();
        });
        interpreter = new Interpreter(invocation.settings().with(EVIDENCE), progress);
        interpreter.budget().watchHeap();
    }

    public static int run(Invocation invocation) throws IOException {
        try (Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .dumb(true)
                .encoding(StandardCharsets.UTF_8)
                .build()) {
            new Repl(invocation, terminal).loop();
        }
        return ExitStatus.OK;
    }

    private void loop() throws IOException {
        LineReader editor = editor();
        // The editor takes this signal over while it reads, so here it always means a running command.
        terminal.handle(Terminal.Signal.INT, signal -> {
            interrupted = true;
            interpreter.budget().cancel();
        });
        output.out("; " + Product.NAME + " " + Product.version()
                + ". Try help. Tab completes, Ctrl-C cancels, Ctrl-D exits.");
        if (!terminal.getType().startsWith(Terminal.TYPE_DUMB)) {
            progress.follow(interpreter.budget());
        }
        try {
            for (String file : invocation.preloaded()) {
                ScriptRun.runFile(interpreter, invocation, file);
            }
            // An exit at the end of a loaded file ends that file only.
            do {
                progress.pause();
                String entry = read(editor);
                progress.resume();
                execute(entry);
            } while (!interpreter.hasExited());
        } catch (EndOfFileException end) {
            // Ctrl-D is the usual way out.
        } finally {
            progress.close();
        }
        if (invocation.showsStatistics()) {
            output.err(interpreter.statistics());
        }
        interpreter.close();
    }

    private String read(LineReader editor) {
        int depth = interpreter.session().stack().depth();
        try {
            return editor.readLine(Product.NAME + (depth == 0 ? "" : "[" + depth + "]") + "> ");
        } catch (UserInterruptException abandoned) {
            return "";
        }
    }

    /** Runs the commands of one entry. Ctrl-C cancels the one that is running, and drops the rest. */
    private void execute(String typed) throws IOException {
        String entry = Entries.asCommands(typed);
        output.setEntry(entry, Entries.hint(entry, interpreter.session().signature()));
        interrupted = false;
        CommandSource source = ScriptRun.source(invocation, new StringReader(entry), 1);
        interpreter.run(() -> interrupted ? null : source.next());
    }

    private LineReader editor() {
        LineReader editor = LineReaderBuilder.builder()
                .terminal(terminal)
                .appName(Product.NAME)
                .parser(new EntryParser())
                .completer(new Completions(interpreter))
                .highlighter(output.colours())
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P.> ")
                .variable(LineReader.INDENTATION, 2)
                .variable(LineReader.BLINK_MATCHING_PAREN, 0)
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.INSERT_TAB, false)
                .build();
        Path history = historyFile();
        if (history != null) {
            editor.setVariable(LineReader.HISTORY_FILE, history);
        }
        if (!output.colours().areOn()) {
            for (String style : List.of(
                    LineReader.COMPLETION_STYLE_STARTING,
                    LineReader.COMPLETION_STYLE_DESCRIPTION,
                    LineReader.COMPLETION_STYLE_GROUP,
                    LineReader.COMPLETION_STYLE_LIST_STARTING,
                    LineReader.COMPLETION_STYLE_LIST_BACKGROUND,
                    LineReader.COMPLETION_STYLE_BACKGROUND)) {
                editor.setVariable(style, "default");
            }
        }
        return editor;
    }

    /** Where history is kept, or null if that cannot be written: history is then kept for this run only. */
    private static @Nullable Path historyFile() {
        Path file = Path.of(
                Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")),
                ".coversmt_history");
        return Files.isWritable(Files.exists(file) ? file : file.resolveSibling(".")) ? file : null;
    }
}
