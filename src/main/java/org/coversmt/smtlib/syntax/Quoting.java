package org.coversmt.smtlib.syntax;

/** Follows text a character at a time, and knows when that is within a comment, a string or a quoted symbol. */
public final class Quoting {
    private static final int NONE = 0;

    private int closer = NONE;

    /** Takes a character, and tells whether it is plain: outside all of those, and none that begins or ends one. */
    public boolean take(int character) {
        if (closer != NONE) {
            closer = character == closer ? NONE : closer;
            return false;
        }
        if (character == ';' || character == '|' || character == '"') {
            closer = character == ';' ? '\n' : character;
        }
        return closer == NONE;
    }

    public boolean isInComment() {
        return closer == '\n';
    }

    public boolean isInQuotes() {
        return closer != NONE && !isInComment();
    }

    public boolean isInSymbol() {
        return closer == '|';
    }
}
