package org.coversmt.term;

import java.util.StringJoiner;

/** The top of a term in SMT-LIB syntax, enough to recognize it in a message. */
public final class Excerpt {
    private static final int DEPTH = 3;
    private static final int MOST_ARGUMENTS = 6;

    private Excerpt() {}

    public static String of(Term term) {
        return of(term, DEPTH);
    }

    private static String of(Term term, int depth) {
        String head = term.isApplication()
                ? term.symbol().toString()
                : term.isNumeral()
                        ? term.number().toString()
                        : term.isWordValue() || term.kind() == Kind.WORD
                                ? WordOperator.head(term)
                                : term.kind().spelling();
        if (term.arity() == 0) {
            return head;
        }
        StringJoiner text = new StringJoiner(" ", "(", ")").add(head);
        int shown = depth == 0 ? 0 : Math.min(term.arity(), MOST_ARGUMENTS);
        term.args().subList(0, shown).forEach(arg -> text.add(of(arg, depth - 1)));
        return (shown < term.arity() ? text.add("...") : text).toString();
    }
}
