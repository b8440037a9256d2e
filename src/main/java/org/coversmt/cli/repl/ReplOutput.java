package org.coversmt.cli.repl;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.smtlib.output.Output;
import org.coversmt.smtlib.syntax.SExprReader;
import org.coversmt.support.Rejection;
import org.jline.terminal.Terminal;

/** Responses for a person: laid out to the terminal's width, and errors with the line that caused them. */
final class ReplOutput implements Output {
    private static final int DEFAULT_WIDTH = 80;

    private final Terminal terminal;
    private final Colours colours;
    private List<String> entryLines = List.of();
    private String hint = "";
    private Supplier<String> whyUnknown = () -> "";

    ReplOutput(Terminal terminal, Colours colours) {
        this.terminal = terminal;
        this.colours = colours;
    }

    void followUnknownWith(Supplier<String> explanation) {
        whyUnknown = explanation;
    }

    Colours colours() {
        return colours;
    }

    /** Says which text the lines and columns of errors refer to, and what to add to the first of them. */
    void setEntry(String entry, String hintAfterError) {
        hint = hintAfterError;
        entryLines = entry.lines().toList();
    }

    @Override
    public void out(String text) throws IOException {
        boolean isComment = text.startsWith(";");
        String laidOut = isComment || text.length() <= width()
                ? text
                : Layout.of(
                        Objects.requireNonNull(
                                        SExprReader.of("(" + text + ")", 1).next())
                                .get(0),
                        width());
        print(isComment ? laidOut : colours.paint(laidOut, -1).toAnsi(terminal));
        if (text.equals("unknown")) {
            comment(whyUnknown.get());
        }
    }

    @Override
    public void err(String text) {
        print(text);
    }

    @Override
    public void error(Rejection cause, String response) {
        if (cause.line() >= 1 && cause.line() <= entryLines.size()) {
            // Of a line that is too long, show the part around the column.
            int skipped = Math.max(0, cause.column() - (width() - 10));
            print("  " + StringUtils.mid(entryLines.get(cause.line() - 1).replace('\t', ' '), skipped, width() - 3));
            print(colours.alarm(" ".repeat(cause.column() - skipped + 1) + "^").toAnsi(terminal));
        }
        Layout.wrapped(response, width())
                .forEach(line -> print(colours.alarm(line).toAnsi(terminal)));
        comment(hint);
        hint = "";
    }

    private void comment(String text) {
        Layout.wrapped(text, width() - 2).forEach(line -> print("; " + line.strip()));
    }

    int width() {
        return terminal.getWidth() >= 20 ? terminal.getWidth() : DEFAULT_WIDTH;
    }

    private void print(String text) {
        terminal.writer().println(text);
        terminal.flush();
    }
}
