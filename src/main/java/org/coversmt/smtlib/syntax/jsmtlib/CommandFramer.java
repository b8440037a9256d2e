package org.coversmt.smtlib.syntax.jsmtlib;

import java.io.IOException;
import org.coversmt.smtlib.syntax.Cursor;
import org.coversmt.smtlib.syntax.Quoting;

/**
 * Cuts the text of one command out of the input. jSMTLIB then only ever sees one complete, balanced command, which is
 * what keeps it from waiting on a pipe, from looping at the end of the input, and from overflowing on comments.
 */
final class CommandFramer {
    /** A command's text, with line ends in place of its comments, and where it begins. */
    record Frame(String text, int line, int column, int depth, boolean closed) {}

    private CommandFramer() {}

    /** The command at whose opening parenthesis the cursor stands. */
    static Frame next(Cursor cursor) throws IOException {
        int line = cursor.line();
        int column = cursor.column();
        StringBuilder text = new StringBuilder();
        int depth = 0;
        int deepest = 0;
        Quoting quoting = new Quoting();
        do {
            int next = cursor.take();
            if (next == Cursor.END) {
                return new Frame(text.toString(), line, column, deepest, false);
            }
            if (quoting.take(next)) {
                depth += next == '(' ? 1 : next == ')' ? -1 : 0;
                deepest = Math.max(deepest, depth);
            }
            if (!quoting.isInComment()) {
                text.append((char) next);
            }
            if (quoting.isInSymbol() && cursor.isEscape(next, '|') && cursor.peek() != Cursor.END) {
                text.append((char) cursor.take());
            }
        } while (depth > 0);
        return new Frame(text.toString(), line, column, deepest, true);
    }
}
