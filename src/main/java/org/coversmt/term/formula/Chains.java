package org.coversmt.term.formula;

import org.coversmt.term.Kind;
import org.coversmt.term.Term;

/** A conjunction of two like bounds that meet in a term is written as one chain, {@code (<= 0 x 9)}. */
public final class Chains {
    private Chains() {}

    public static boolean link(Term lower, Term upper) {
        return (lower.kind() == Kind.LESS || lower.kind() == Kind.LESS_EQUAL)
                && lower.kind() == upper.kind()
                && lower.arg(1) == upper.arg(0);
    }

    private static boolean isChain(Term term) {
        return term.kind() == Kind.AND && term.arity() == 2 && link(term.arg(0), term.arg(1));
    }

    /** The operator that a term is written with. */
    public static Kind kind(Term term) {
        return isChain(term) ? term.arg(0).kind() : term.kind();
    }

    /** How many arguments a term is written with. */
    public static int arity(Term term) {
        return isChain(term) ? 3 : term.arity();
    }

    /** An argument of a term as it is written. */
    public static Term arg(Term term, int position) {
        return !isChain(term)
                ? term.arg(position)
                : position == 0 ? term.arg(0).arg(0) : term.arg(1).arg(position - 1);
    }
}
