package org.coversmt.smtlib.syntax;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.support.Rejection;

/** Text between commands that is none. A run of it gets one error, not one for each word. */
public record StrayText(Rejection error, SExpr words) {
    /** Skips to the next command or the end of the line. */
    static StrayText skip(Cursor cursor) throws IOException {
        int line = cursor.line();
        int column = cursor.column();
        int first = cursor.peek();
        StringBuilder text = new StringBuilder();
        String cause = "this closing parenthesis has no opening one";
        if (first != ')') {
            String found = Cursor.isInWord(first) ? cursor.takeWord() : describe(first);
            cause = "expected a command in parentheses, found " + found;
            text.append(Cursor.isInWord(first) ? found : "");
        }
        for (int next = cursor.peek();
                next != '(' && next != '\n' && next != ';' && next != Cursor.END;
                next = cursor.peek()) {
            text.append(Cursor.isInWord(next) ? (char) next : ' ');
            cursor.take();
        }
        List<SExpr> words = new ArrayList<>();
        for (String word : StringUtils.split(text.toString())) {
            words.add(SExpr.token(word.startsWith(":") ? SExpr.Type.KEYWORD : SExpr.Type.SYMBOL, word, line, column));
        }
        return new StrayText(
                Rejection.invalid(cause).at(line, column), SExpr.list(words.toArray(new SExpr[0]), line, column));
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
