package org.coversmt.smtlib.read;

import org.coversmt.support.Rejection;
import org.coversmt.term.Constructor;
import org.coversmt.term.Kind;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Gives a term the sort that its place expects, where that is only a matter of reading: integers as reals, and
 * a plain {@code undef}, or a value of several enumerations, as that of the expected sort.
 */
public final class Conversions extends Rewriter {
    /** The sort of such a name until its context gives it one. */
    static final Sort UNKNOWN_SORT = Sort.placeholder("unknown");

    private final Sort expected;
    private final String role;

    private Conversions(TermFactory terms, Sort expected, String role) {
        super(terms);
        this.expected = expected;
        this.role = role;
    }

    /** The term in the expected sort. {@code role} says in an error what the term is. */
    public static Term convert(TermFactory terms, Term term, Sort expected, String role) {
        if (term.sort() == expected) {
            return term;
        }
        if (term.sort() == UNKNOWN_SORT || (term.isLiteralInteger() && expected == Sort.REAL)) {
            return new Conversions(terms, expected, role).rewrite(term);
        }
        if (term.sort() == Sort.INT && expected == Sort.REAL) {
            return terms.arithmetic().toReal(term);
        }
        String cause = role + " must have sort " + expected + ", but has sort " + term.sort();
        // z3 rounds the real down, so this is no mere slip.
        throw expected == Sort.INT && term.sort() == Sort.REAL
                ? Rejection.unsupported(cause + "; rounding it is not supported without to_int")
                : Rejection.invalid(cause);
    }

    /** Whether a term can be read in a sort; unless {@code widens}, without {@code to_real}. */
    static boolean fits(Term term, Sort expected, boolean widens) {
        if (term.sort() != UNKNOWN_SORT) {
            return term.sort() == expected
                    || ((widens ? term.sort() == Sort.INT : term.isLiteralInteger()) && expected == Sort.REAL);
        }
        return meaning(leafOf(term).symbol().name(), expected) != null;
    }

    /** The sort that some terms can all be read as, if any. */
    static Sort commonSort(Term[] args, int from) {
        Sort common = UNKNOWN_SORT;
        for (int i = from; i < args.length; i++) {
            Sort sort = args[i].sort();
            if (sort != UNKNOWN_SORT && sort != Sort.INT) {
                return sort == Sort.REAL || common != Sort.INT || args[i - 1].isLiteralInteger() ? sort : common;
            }
            common = sort == Sort.INT ? sort : common;
        }
        return common;
    }

    static Term requireSort(Term term) {
        if (term.sort() != UNKNOWN_SORT) {
            return term;
        }
        Symbol name = leafOf(term).symbol();
        throw Rejection.invalid("nothing here fixes the sort of " + name + "; write (as " + name + " SORT)");
    }

    private static Term leafOf(Term unsorted) {
        Term leaf = unsorted;
        while (leaf.kind() == Kind.ITE) {
            leaf = leaf.arg(1);
        }
        return leaf;
    }

    private static @Nullable Symbol meaning(String name, Sort sort) {
        Constructor constructor = sort.isDatatype() ? sort.datatype().constructor(name) : null;
        if (constructor != null && constructor.selectors().isEmpty()) {
            return constructor.symbol();
        }
        int index = sort.constructorIndex(name);
        return index >= 0 ? sort.enumerated().get(index) : name.equals("undef") ? sort.undef() : null;
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        if (term.isBool() || term.isNumeral()) {
            return term.isBool() ? term : terms.arithmetic().toReal(term);
        }
        if (!term.isConstant()) {
            return null;
        }
        Symbol meant = meaning(term.symbol().name(), expected);
        if (meant == null) {
            throw Rejection.invalid(role + " must have sort " + expected + ", which has no " + term.symbol());
        }
        return terms.constant(meant);
    }
}
