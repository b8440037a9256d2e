package org.coversmt.smtlib.syntax;

import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.support.collect.IntVector;
import org.jspecify.annotations.Nullable;

/** The default front end: a streaming reader that takes linear time and keeps open lists on a stack of its own. */
public final class SExprReader extends ParenthesizedSource {

    private SExpr[] items = new SExpr[64];
    private int itemCount;

    /** For each open list: where its items begin, its line and its column. */
    private final IntVector openLists = new IntVector();

    /** The first fault of the command being read. It is reported when the command ends, so that there is only one. */
    private @Nullable Rejection fault;

    public SExprReader(Cursor cursor) {
        super(cursor);
    }

    /** A reader of text that is already in memory. */
    public static SExprReader of(String text, int firstLine) {
        return new SExprReader(new Cursor(new StringReader(text), firstLine));
    }

    @Override
    protected SExpr readCommand() throws IOException {
        fault = null;
        openLists.clear();
        try {
            readList();
        } catch (OutOfMemoryError exhausted) {
            items = new SExpr[64];
            itemCount = 0;
            skipOpenLists();
            throw exhausted;
        }
        SExpr command = openLists.isEmpty()
                ? items[0]
                : SExpr.list(Arrays.copyOf(items, itemCount), openLists.get(1), openLists.get(2));
        Arrays.fill(items, 0, itemCount, null);
        itemCount = 0;
        if (fault != null) {
            damaged = command;
            throw fault;
        }
        return command;
    }

    private void readList() throws IOException {
        do {
            int next = cursor.skipBlanks();
            if (next == '(') {
                openLists.add(itemCount, cursor.line(), cursor.column());
                cursor.take();
            } else if (next == ')') {
                closeList();
                cursor.take();
            } else if (next == Cursor.END) {
                noteUnclosed();
                return;
            } else {
                add(readToken(next));
            }
        } while (!openLists.isEmpty());
    }

    private void closeList() {
        int start = openLists.get(openLists.size() - 3);
        SExpr[] members = new SExpr[itemCount - start];
        for (int i = 0; i < members.length; i++) {
            members[i] = items[start + i];
        }
        SExpr list = SExpr.list(members, openLists.get(openLists.size() - 2), openLists.last());
        openLists.truncate(openLists.size() - 3);
        Arrays.fill(items, start, itemCount, null);
        itemCount = start;
        add(list);
    }

    private void add(SExpr item) {
        if (itemCount == items.length) {
            items = Arrays.copyOf(items, 2 * itemCount);
        }
        items[itemCount++] = item;
    }

    private SExpr readToken(int first) throws IOException {
        int line = cursor.line();
        int column = cursor.column();
        if (first == '|' || first == '"') {
            return SExpr.token(
                    first == '|' ? SExpr.Type.QUOTED_SYMBOL : SExpr.Type.STRING,
                    readQuoted(first, line, column),
                    line,
                    column);
        }
        if (!Cursor.isInWord(first)) {
            cursor.take();
            note(
                    "unexpected character " + StrayText.describe(first)
                            + "; a symbol that has it must be written between bars",
                    line,
                    column);
            return SExpr.token(SExpr.Type.OTHER_LITERAL, "", line, column);
        }
        String word = cursor.takeWord();
        SExpr.Type type = SExpr.Type.SYMBOL;
        if (first == ':') {
            type = SExpr.Type.KEYWORD;
        } else if (first == '#' || Spelling.isDigit(first)) {
            if (cursor.peek() == ',') {
                word += (char) cursor.take();
                word += Spelling.isDigit(cursor.peek()) ? cursor.takeWord() : "";
            }
            type = numberType(word, line, column);
        } else if (cursor.wordHadSigil()) {
            note("the symbol " + word + " must be written between bars, as " + Spelling.symbol(word), line, column);
        }
        return SExpr.token(type, word, line, column);
    }

    private SExpr.Type numberType(String word, int line, int column) {
        int digits = 0;
        while (digits < word.length() && Spelling.isDigit(word.charAt(digits))) {
            digits++;
        }
        if (digits == word.length()) {
            return SExpr.Type.NUMERAL;
        }
        boolean decimal = digits > 0 && word.charAt(digits) == '.' && consistsOf(word, digits + 1, "0123456789");
        boolean bits = word.length() > 2
                && ((word.startsWith("#b") && consistsOf(word, 2, "01"))
                        || (word.startsWith("#x") && consistsOf(word, 2, "0123456789abcdefABCDEF")));
        if (!decimal && !bits) {
            note(NumberSlips.cause(word), line, column);
        }
        return decimal ? SExpr.Type.DECIMAL : SExpr.Type.OTHER_LITERAL;
    }

    /**
     * Nearly every script has a decimal, its version, and loading StringUtils for it would add a fifth to the start.
     */
    private static boolean consistsOf(String word, int from, String alphabet) {
        for (int i = from; i < word.length(); i++) {
            if (alphabet.indexOf(word.charAt(i)) < 0) {
                return false;
            }
        }
        return true;
    }

    private String readQuoted(int quote, int line, int column) throws IOException {
        StringBuilder text = new StringBuilder();
        cursor.take();
        while (true) {
            int next = cursor.take();
            if (next == Cursor.END) {
                note("this " + (quote == '|' ? "quoted symbol" : "string") + " is never closed", line, column);
                return "";
            }
            if (next == quote) {
                if (quote == '|' || cursor.peek() != '"') {
                    return text.toString();
                }
                cursor.take();
            }
            text.append((char) next);
            // The backslash stays in the name, which so prints as it was written.
            if (cursor.isEscape(next, quote) && cursor.peek() != Cursor.END) {
                text.append((char) cursor.take());
            }
        }
    }

    /** A missing parenthesis swallows all that follows, so the one to blame is that of the command itself. */
    private void noteUnclosed() {
        int missing = openLists.size() / 3;
        String count = missing == 1 ? "" : "; " + missing + " closing parentheses are missing";
        note("this parenthesis is never closed" + count, openLists.get(1), openLists.get(2));
    }

    private void skipOpenLists() throws IOException {
        for (int depth = openLists.size() / 3; depth > 0; ) {
            int next = cursor.skipBlanks();
            cursor.take();
            depth += next == '(' ? 1 : next == ')' ? -1 : next == Cursor.END ? -depth : 0;
            if (next == '|' || next == '"') {
                StrayText.skipPast(cursor, next);
            }
        }
    }

    private void note(String cause, int line, int column) {
        if (fault == null) {
            fault = Rejection.invalid(cause).at(line, column);
        }
    }
}
