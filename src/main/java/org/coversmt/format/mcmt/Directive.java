package org.coversmt.format.mcmt;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.coversmt.support.Rejection;
import org.coversmt.support.collect.IntVector;

/** One line of a specification, {@code :keyword arguments}, as tokens that are taken in order. */
final class Directive {
    private static final Pattern TOKEN = Pattern.compile("::|[()\\[\\]]|:?[^\\s\\h()\\[\\]:\\uFEFF\\x1A]+|:");

    final String keyword;
    final int line;
    private final List<String> tokens = new ArrayList<>();
    private final IntVector columns = new IntVector();
    private final int endColumn;

    /** For a comment, its words. */
    final String remark;

    private int position = 1;

    Directive(String text, int line) {
        this.line = line;
        endColumn = text.length() + 1;
        Matcher matcher = TOKEN.matcher(text);
        keyword = matcher.find() ? matcher.group() : "";
        remark = keyword.equals(":comment") ? text.substring(matcher.end()).strip() : "";
        for (boolean found = !keyword.isEmpty(); found; found = remark.isEmpty() && matcher.find()) {
            tokens.add(matcher.group());
            columns.add(matcher.start() + 1);
        }
    }

    /** Whether the line has an order or an operator on numbers, or the sort of reals. */
    boolean computes() {
        for (int i = 1; i < tokens.size(); i++) {
            if (tokens.get(i).equals("real")
                    || (tokens.get(i - 1).equals("(") && Expressions.ARITHMETIC.contains(tokens.get(i)))) {
                return true;
            }
        }
        return false;
    }

    /** A token, counted from the keyword; empty beyond the end. */
    String token(int index) {
        return index < tokens.size() ? tokens.get(index) : "";
    }

    List<String> arguments() {
        return tokens.subList(Math.min(1, tokens.size()), tokens.size());
    }

    boolean hasMore() {
        return position < tokens.size();
    }

    String peek() {
        return hasMore() ? tokens.get(position) : "";
    }

    String take(String role) {
        if (!hasMore()) {
            throw Rejection.invalid("expected " + role + ", found the end of the line")
                    .at(line, endColumn);
        }
        return tokens.get(position++);
    }

    /** Takes a token that is no punctuation. */
    String name(String role) {
        String token = take(role);
        if ("()[]:".indexOf(token.charAt(0)) >= 0) {
            throw invalid("expected " + role + ", found " + token);
        }
        return token;
    }

    boolean takeIf(String token) {
        boolean present = peek().equals(token);
        position += present ? 1 : 0;
        return present;
    }

    void expect(String token) {
        String found = take(token);
        if (!found.equals(token)) {
            throw invalid("expected " + token + ", found " + found);
        }
    }

    void expectEnd() {
        if (hasMore()) {
            throw invalid("unexpected " + take("") + " at the end of the line");
        }
    }

    /** An error at the token taken last. */
    Rejection invalid(String cause) {
        return place(Rejection.invalid(cause));
    }

    Rejection place(Rejection rejection) {
        return rejection.at(line, columns.get(position - 1));
    }
}
