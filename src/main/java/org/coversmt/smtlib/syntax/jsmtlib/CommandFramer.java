package org.coversmt.smtlib.syntax.jsmtlib;

import java.io.IOException;
import org.coversmt.smtlib.syntax.Cursor;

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
        // The character that ends the comment, string or quoted symbol being read, if one is.
        int closer = 0;
        do {
            int next = cursor.take();
            if (next == Cursor.END) {
                return new Frame(text.toString(), line, column, deepest, false);
            }
            if (closer != 0) {
                closer = next == closer ? 0 : closer;
            } else if (next == ';' || next == '|' || next == '"') {
                closer = next == ';' ? '\n' : next;
            } else {
                depth += next == '(' ? 1 : next == ')' ? -1 : 0;
                deepest = Math.max(deepest, depth);
            }
            if (closer != '\n') {
                text.append((char) next);
            }
            if (cursor.isEscape(next, closer) && cursor.peek() != Cursor.END) {
                text.append((char) cursor.take());
            }
        } while (depth > 0);
        return new Frame(text.toString(), line, column, deepest, true);
    }
}
