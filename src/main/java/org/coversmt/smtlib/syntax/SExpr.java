package org.coversmt.smtlib.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.support.collect.IntVector;

/** An s-expression and the place where it begins. */
public final class SExpr {
    /** The kinds of token, and lists. */
    public enum Type {
        LIST,
        SYMBOL,
        QUOTED_SYMBOL,
        KEYWORD,
        NUMERAL,
        DECIMAL,
        STRING,
        OTHER_LITERAL
    }

    private static final SExpr[] NO_ITEMS = {};
    private static final int LONGEST_EXCERPT = 60;

    private final Type type;
    private final String text;
    private final SExpr[] items;
    private final int line;
    private final int column;

    private SExpr(Type type, String text, SExpr[] items, int line, int column) {
        this.type = type;
        this.text = text;
        this.items = items;
        this.line = line;
        this.column = column;
    }

    /** A token. The text of a quoted symbol or a string is what it denotes, without quotes or escapes. */
    public static SExpr token(Type type, String text, int line, int column) {
        return new SExpr(type, text, NO_ITEMS, line, column);
    }

    /** A list, which takes the array as its own. */
    public static SExpr list(SExpr[] items, int line, int column) {
        return new SExpr(Type.LIST, "", items, line, column);
    }

    public Type type() {
        return type;
    }

    public String text() {
        return text;
    }

    public int size() {
        return items.length;
    }

    public SExpr get(int index) {
        return items[index];
    }

    public List<SExpr> items() {
        return Arrays.asList(items);
    }

    public int line() {
        return line;
    }

    public int column() {
        return column;
    }

    public boolean isList() {
        return type == Type.LIST;
    }

    public boolean isSymbol() {
        return type == Type.SYMBOL || type == Type.QUOTED_SYMBOL;
    }

    /** Whether this is a given keyword, or a given word without bars, which is how reserved words are written. */
    public boolean is(String word) {
        return (type == Type.SYMBOL || type == Type.KEYWORD) && text.equals(word);
    }

    /** Whether this is a list that begins with a given word. */
    public boolean startsWith(String word) {
        return items.length > 0 && items[0].is(word);
    }

    /** The name of a symbol; {@code role} says what was expected if this is something else. */
    public String symbol(String role) {
        if (!isSymbol()) {
            throw expected(role);
        }
        return text;
    }

    /** The items of a list; {@code role} says what was expected if this is something else. */
    public List<SExpr> listItems(String role) {
        if (!isList()) {
            throw expected(role);
        }
        return items();
    }

    /** The value of a numeral, where {@link Long#MAX_VALUE} stands for any that is too large for a long. */
    public long numeral(String role) {
        if (type != Type.NUMERAL) {
            throw expected(role);
        }
        return text.length() > 18 ? Long.MAX_VALUE : Long.parseLong(text);
    }

    public Rejection expected(String role) {
        return invalid("expected " + role + ", found " + excerpt());
    }

    public Rejection invalid(String cause) {
        return Rejection.invalid(cause).at(line, column);
    }

    public Rejection unsupported(String cause) {
        return Rejection.unsupported(cause).at(line, column);
    }

    /** Enough of this expression to recognize it in a message. */
    public String excerpt() {
        if (!isList()) {
            return toString();
        }
        String whole = toString();
        return whole.length() <= LONGEST_EXCERPT ? whole : "(" + (items[0].isList() ? "" : items[0] + " ") + "...)";
    }

    /** This expression and all within it, outer ones first. */
    public List<SExpr> parts() {
        List<SExpr> parts = new ArrayList<>(List.of(this));
        for (int i = 0; i < parts.size(); i++) {
            parts.addAll(parts.get(i).items());
        }
        return parts;
    }

    /** The expression on one line, with bars only where they are needed. */
    @Override
    public String toString() {
        StringBuilder out = new StringBuilder();
        List<SExpr> open = new ArrayList<>();
        IntVector positions = new IntVector();
        SExpr next = this;
        while (true) {
            switch (next.type) {
                case LIST -> {
                    out.append('(');
                    open.add(next);
                    positions.add(0);
                }
                case QUOTED_SYMBOL -> out.append(Spelling.symbol(next.text));
                case STRING -> out.append(Spelling.string(next.text));
                default -> out.append(next.text);
            }
            while (!open.isEmpty()
                    && positions.last() == open.get(open.size() - 1).size()) {
                out.append(')');
                open.remove(open.size() - 1);
                positions.pop();
            }
            if (open.isEmpty()) {
                return out.toString();
            }
            int position = positions.pop();
            positions.add(position + 1);
            out.append(position == 0 ? "" : " ");
            next = open.get(open.size() - 1).get(position);
        }
    }
}
