package org.coversmt.cli.repl;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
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
import org.coversmt.session.Loss;
import org.coversmt.session.Session;
import org.coversmt.session.options.Option;
import org.coversmt.smtlib.command.Interpreter;
import org.coversmt.smtlib.command.Product;
import org.coversmt.smtlib.output.Channels;
import org.coversmt.smtlib.syntax.CommandSource;
import org.coversmt.smtlib.syntax.InputDecoder;
import org.coversmt.support.Rejection;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** The interactive loop. JLine is loaded only from here. */
public final class Repl {
    /** A person asks for evidence only after seeing a verdict, when it would be too late to set an option, and reads decimals best. */
    private static final List<Option> FOR_PEOPLE = List.of(
            Option.PRODUCE_MODELS,
            Option.PRODUCE_UNSAT_CORES,
            Option.PRODUCE_UNSAT_ASSUMPTIONS,
            Option.PRODUCE_INTERPOLANTS,
            Option.PRODUCE_ASSIGNMENTS,
            Option.PRODUCE_ASSERTIONS,
            Option.EXACT_DECIMALS);

    private static final int LONGEST_QUOTED_ENTRY = 60;
    private static final String FORGET = "; (forget-refused) goes on without it, and keeps everything else.";

    private final Invocation invocation;
    private final Terminal terminal;
    private final ReplOutput output;
    private final ProgressLine progress;
    private final Interpreter interpreter;
    private volatile boolean interrupted;
    private int entries;

    private Repl(Invocation invocation, Terminal terminal) {
        this.invocation = invocation;
        this.terminal = terminal;
        boolean colours = StringUtils.isEmpty(System.getenv("NO_COLOR"))
                && !terminal.getType().startsWith(Terminal.TYPE_DUMB);
        output = new ReplOutput(terminal, new Colours(colours));
        progress = new ProgressLine(
                output,
                text -> {
                    terminal.writer().print(text);
                    terminal.flush();
                },
                output::width);
        interpreter = new Interpreter(invocation.settings().with(FOR_PEOPLE), progress);
        interpreter.budget().watchHeap();
        output.followUnknownWith(this::whyUnknown);
    }

    public static int run(Invocation invocation) throws IOException {
        try (Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .dumb(true)
                .encoding(StandardCharsets.UTF_8)
                .stdinEncoding(StandardCharsets.UTF_8)
                .stdoutEncoding(StandardCharsets.UTF_8)
                .stderrEncoding(StandardCharsets.UTF_8)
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
                + ". Try help, or load FILE. Tab completes, Ctrl-C cancels, Ctrl-D exits.");
        if (!terminal.getType().startsWith(Terminal.TYPE_DUMB)) {
            progress.follow(interpreter.budget());
        }
        try {
            for (String file : invocation.preloaded()) {
                load(file);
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
        String file = Entries.fileToLoad(typed);
        String entry = file == null ? Entries.asCommands(typed) : "";
        interrupted = false;
        if (file != null) {
            try {
                load(file);
            } catch (Rejection unreadable) {
                output.error(unreadable, Channels.errorResponse(unreadable));
            }
        }
        entries += typed.isBlank() ? 0 : 1;
        String place = "entry " + entries + ", "
                + StringUtils.abbreviate(StringUtils.normalizeSpace(entry), LONGEST_QUOTED_ENTRY);
        interpreter.describeLines(line -> place);
        output.setEntry(entry, Entries.hint(entry, interpreter.session().signature()));
        run(new StringReader(entry));
    }

    private void load(String file) {
        interpreter.describeLines(line -> "line " + line + " of " + file);
        output.setEntry("", "");
        try (InputStream in = Invocation.open(file)) {
            run(new InputDecoder(in));
        } catch (IOException failure) {
            throw Rejection.invalid("cannot read " + file + " (" + failure.getMessage() + ")");
        }
    }

    private void run(Reader text) throws IOException {
        CommandSource source = ScriptRun.source(invocation, text, 1);
        interpreter.run(() -> interrupted ? null : source.next());
    }

    /** What to tell a person who has just been answered unknown. */
    private String whyUnknown() {
        Session session = interpreter.session();
        String reason = Objects.requireNonNullElse(session.answers().reasonUnknown(), "");
        String refused = session.losses().causeOf(Loss.COMMAND);
        if (!reason.equals("incomplete") || refused == null) {
            boolean mayBeLoss =
                    reason.contains("incomplete") && !session.losses().isEmpty();
            return "Reason: " + reason + (mayBeLoss ? FORGET : "");
        }
        return "Refused: " + refused + FORGET;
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
