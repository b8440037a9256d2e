package org.coversmt.cli.repl;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.smtlib.syntax.Quoting;
import org.coversmt.support.collect.IntVector;

/** The tokens of text that may be unfinished, for the editor. It finds places, and leaves errors to the reader. */
final class Tokens {
    enum Type {
        OPEN,
        CLOSE,
        WORD,
        KEYWORD,
        STRING,
        COMMENT
    }

    /** A token from {@code start} up to {@code end}. A parenthesis has the start of its partner, or -1. */
    record Token(Type type, int start, int end, int partner) {}

    final List<Token> tokens = new ArrayList<>();
    private final IntVector open = new IntVector();
    private final Quoting quoting = new Quoting();

    Tokens(String text) {
        int position = 0;
        while (position < text.length()) {
            position = Character.isWhitespace(text.charAt(position)) ? position + 1 : add(text, position);
        }
    }

    int openParentheses() {
        return open.size();
    }

    boolean endsInQuotes() {
        return quoting.isInQuotes();
    }

    private int add(String text, int start) {
        char first = text.charAt(start);
        int end = start + 1;
        int partner = -1;
        Type type = first == ':' ? Type.KEYWORD : Type.WORD;
        switch (first) {
            case '(' -> {
                type = Type.OPEN;
                open.add(tokens.size());
            }
            case ')' -> {
                type = Type.CLOSE;
                if (!open.isEmpty()) {
                    partner = tokens.get(open.last()).start();
                    tokens.set(open.pop(), new Token(Type.OPEN, partner, partner + 1, start));
                }
            }
            case ';', '|', '"' -> {
                type = first == ';' ? Type.COMMENT : first == '"' ? Type.STRING : Type.WORD;
                quoting.take(first);
                while (end < text.length() && (quoting.isInComment() || quoting.isInQuotes())) {
                    quoting.take(text.charAt(end++));
                }
            }
            default -> {
                while (end < text.length()
                        && !Character.isWhitespace(text.charAt(end))
                        && "();|\"".indexOf(text.charAt(end)) < 0) {
                    end++;
                }
            }
        }
        tokens.add(new Token(type, start, end, partner));
        return end;
    }
}
