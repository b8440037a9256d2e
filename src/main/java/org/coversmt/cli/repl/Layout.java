package org.coversmt.cli.repl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.smtlib.syntax.SExpr;

/** Breaks an s-expression into indented lines of a given width. Only white space changes, so it reads back the same. */
final class Layout {
    private static final int INDENT = 2;

    /** A list that is being written over several lines. */
    private static final class Open {
        final SExpr list;
        final int indent;
        int next;

        Open(SExpr list, int indent) {
            this.list = list;
            this.indent = indent;
        }
    }

    private final int width;
    private final StringBuilder out = new StringBuilder();
    private final Deque<Open> open = new ArrayDeque<>();
    private int lineStart;

    private Layout(int width) {
        this.width = width;
    }

    static String of(SExpr expression, int width) {
        Layout layout = new Layout(width);
        layout.begin(expression);
        while (!layout.open.isEmpty()) {
            layout.advance(layout.open.element());
        }
        return layout.out.toString();
    }

    /** Prose as lines that break between words, with all but the first indented. */
    static List<String> wrapped(String text, int width) {
        List<String> lines = new ArrayList<>();
        for (String word : StringUtils.split(text, ' ')) {
            int last = lines.size() - 1;
            if (last >= 0 && lines.get(last).length() + 1 + word.length() < width) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(" ".repeat(last < 0 ? 0 : INDENT) + word);
            }
        }
        return lines;
    }

    private void advance(Open frame) {
        if (frame.next == frame.list.size()) {
            if (column() >= width) {
                newLine(frame.indent);
            }
            out.append(')');
            open.pop();
            return;
        }
        int position = frame.next++;
        SExpr item = frame.list.get(position);
        if (position > 0) {
            if (staysOnLine(frame.list, position) && fits(item, room() - 1)) {
                out.append(' ');
            } else if (frame.list.startsWith("let") && position == 1) {
                out.append(' ');
            } else {
                newLine(frame.indent);
            }
        }
        begin(item);
    }

    /** Words run on, and so do the signature of a definition, the test and first branch of an ite, and a bound term. */
    private static boolean staysOnLine(SExpr list, int position) {
        boolean runOfWords =
                !list.get(position).isList() && !list.get(position - 1).isList();
        return runOfWords
                || (list.startsWith("define-fun") && position <= 3)
                || (list.startsWith("ite") && position <= 2)
                || (list.size() == 2 && !list.get(0).isList());
    }

    private void begin(SExpr item) {
        if (!item.isList() || fits(item, room())) {
            out.append(item);
            return;
        }
        // A chain of lets or of ites stays at one indent, and no indent takes more than half the line.
        Open parent = open.peek();
        boolean chained = parent != null
                && parent.next == parent.list.size()
                && (item.startsWith("let") || item.startsWith("ite"))
                && parent.list.startsWith(item.get(0).text());
        int indent =
                chained ? column() : column() + (item.size() > 0 && item.get(0).isList() ? 1 : INDENT);
        open.push(new Open(item, Math.min(indent, width / 2)));
        out.append('(');
    }

    /** Whether an expression takes at most so many characters on one line; it looks at no more than that many. */
    private static boolean fits(SExpr item, int room) {
        int left = room;
        Deque<SExpr> pending = new ArrayDeque<>(List.of(item));
        while (left >= 0 && !pending.isEmpty()) {
            SExpr next = pending.pop();
            left -= next.isList()
                    ? Math.max(2, next.size() + 1)
                    : next.toString().length();
            if (left >= 0) {
                pending.addAll(next.items());
            }
        }
        return left >= 0;
    }

    private void newLine(int indent) {
        lineStart = out.append('\n').length();
        out.append(" ".repeat(indent));
    }

    private int column() {
        return out.length() - lineStart;
    }

    /** The rest of the line, less a little for the parentheses that may follow. */
    private int room() {
        return width - column() - Math.min(open.size(), 4);
    }
}
