package org.coversmt.smtlib.syntax;

import java.io.IOException;
import java.util.Locale;
import org.coversmt.support.Rejection;

/** Text between commands that is none. A run of it gets one error, not one for each word. */
public final class StrayText {
    private StrayText() {}

    /** Skips to the next command or the end of the line, and returns the error for what was skipped. */
    public static Rejection skip(Cursor cursor) throws IOException {
        int line = cursor.line();
        int column = cursor.column();
        int first = cursor.peek();
        String cause = "this closing parenthesis has no opening one";
        if (first != ')') {
            String found = Cursor.isInWord(first) ? cursor.takeWord() : describe(first);
            cause = "expected a command in parentheses, found " + found;
        }
        for (int next = cursor.peek();
                next != '(' && next != '\n' && next != ';' && next != Cursor.END;
                next = cursor.peek()) {
            cursor.take();
        }
        return Rejection.invalid(cause).at(line, column);
    }

    static void skipPast(Cursor cursor, int quote) throws IOException {
        int next = cursor.take();
        while (next != quote && next != Cursor.END) {
            next = cursor.take();
        }
    }

    /** A character as a message can show it. */
    public static String describe(int character) {
        boolean printable = Character.isLetterOrDigit(character)
                || (character > ' ' && character <= '~' && character != '"' && character != '\\');
        return printable ? String.valueOf((char) character) : String.format(Locale.ROOT, "U+%04X", character);
    }
}
