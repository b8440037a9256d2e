package org.coversmt.smtlib.syntax;

import java.io.IOException;
import java.io.Reader;
import org.coversmt.support.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads characters and knows their line and column. A line ends with LF, CR or CRLF, and each is read as LF. */
public final class Cursor {
    public static final int END = -1;

    private static final boolean[] IN_TOKEN = tokenCharacters();
    private static final int RECENT_WORDS = 1 << 12;
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char DOS_END_OF_FILE = 0x1A;

    private final Reader in;
    private char[] chars = new char[1 << 14];
    private int position;
    private int limit;
    private boolean ended;
    private int line;

    /** Where the current line begins, relative to the buffer; negative if that is in an earlier buffer. */
    private int lineStart;

    private boolean afterCarriageReturn;
    private boolean wordHadSigil;
    private boolean escapes;

    /** Words that were read lately, by hash: a repeated name costs no allocation, and has its hash code ready. */
    private final @Nullable String[] recentWords = new String[RECENT_WORDS];

    private final int[] recentHashes = new int[RECENT_WORDS];

    public Cursor(Reader in, int firstLine) {
        this.in = in;
        this.line = firstLine;
    }

    /** From now on, a backslash in a quoted symbol keeps the next character from ending it, as in z3. */
    public void allowEscapes() {
        escapes = true;
    }

    /** Whether a character that has been taken within some quotes makes the next one part of the text. */
    public boolean isEscape(int character, int quote) {
        return escapes && quote == '|' && character == '\\';
    }

    public int line() {
        return line;
    }

    public int column() {
        return position - lineStart + 1;
    }

    /** The next character, which may mean waiting for it. */
    public int peek() throws IOException {
        while (position < limit || fill(position)) {
            char next = chars[position];
            if (!afterCarriageReturn || next != '\n') {
                return next == '\r' ? '\n' : next;
            }
            afterCarriageReturn = false;
            lineStart = ++position;
        }
        return END;
    }

    public int take() throws IOException {
        int next = peek();
        if (next != END) {
            afterCarriageReturn = chars[position++] == '\r';
            if (next == '\n') {
                line++;
                lineStart = position;
            }
        }
        return next;
    }

    /** Skips white space and comments, and returns what {@link #peek} then would. */
    public int skipBlanks() throws IOException {
        while (true) {
            while (position < limit && chars[position] == ' ') {
                position++;
                afterCarriageReturn = false;
            }
            int next = peek();
            if (next == ';') {
                while (next != '\n' && next != END) {
                    next = take();
                }
            } else if (next == END || (next > ' ' && next <= '~') || !isBlank(next)) {
                return next;
            } else {
                take();
                lineStart += next == BYTE_ORDER_MARK ? 1 : 0;
            }
        }
    }

    /** Takes the longest run of characters that can be part of a simple symbol, a keyword or a number. */
    String takeWord() throws IOException {
        int start = position;
        int hash = 0;
        wordHadSigil = false;
        while (true) {
            while (position < limit && chars[position] < IN_TOKEN.length && IN_TOKEN[chars[position]]) {
                wordHadSigil |= chars[position] == '#';
                hash = 31 * hash + chars[position++];
            }
            if (position < limit) {
                break;
            }
            boolean more = fill(start);
            start = 0;
            if (!more) {
                break;
            }
        }
        afterCarriageReturn = false;
        int slot = (hash ^ (hash >>> 12)) & (RECENT_WORDS - 1);
        String word = recentWords[slot];
        if (recentHashes[slot] != hash || word == null || !isAt(word, start)) {
            word = new String(chars, start, position - start);
            recentWords[slot] = word;
            recentHashes[slot] = hash;
        }
        return word;
    }

    /** Whether the last word has a number sign, which a simple symbol may not. A colon is let pass, as other solvers do. */
    boolean wordHadSigil() {
        return wordHadSigil;
    }

    static boolean isInWord(int character) {
        return character >= 0 && character < IN_TOKEN.length && IN_TOKEN[character];
    }

    private boolean isAt(String word, int start) {
        if (word.length() != position - start) {
            return false;
        }
        for (int i = start; i < position; i++) {
            if (chars[i] != word.charAt(i - start)) {
                return false;
            }
        }
        return true;
    }

    /** Reads more, keeping the characters from {@code keep} on, which move to the front of the buffer. */
    private boolean fill(int keep) throws IOException {
        int kept = limit - keep;
        char[] target = 2 * kept > chars.length ? new char[2 * chars.length] : chars;
        System.arraycopy(chars, keep, target, 0, kept);
        chars = target;
        position -= keep;
        lineStart -= keep;
        int count = ended ? END : in.read(chars, kept, chars.length - kept);
        ended = count < 0;
        limit = kept + Math.max(count, 0);
        return !ended;
    }

    /** Beside the standard's white space, what editors and pasting leave behind unseen. */
    private static boolean isBlank(int character) {
        return Character.isWhitespace(character)
                || Character.isSpaceChar(character)
                || character == BYTE_ORDER_MARK
                || character == '\u200B'
                || character == DOS_END_OF_FILE;
    }

    private static boolean[] tokenCharacters() {
        boolean[] table = new boolean[128];
        for (int character = '!'; character <= '~'; character++) {
            table[character] = character == ':' || character == '#' || Spelling.isSymbolCharacter(character);
        }
        return table;
    }
}
