package org.coversmt.cover.job;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.support.Rejection;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Kind;
import org.coversmt.term.Recursion;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** The terms that covers cannot look into: products, and calls of recursive functions. They must be kept, or depend on what is eliminated only through conditions. */
public final class Opaque {
    private Opaque() {}

    /** Throws a {@link Rejection} that names one which is not so. */
    public static void requireKept(TermFactory terms, Elimination elimination, Term formula) {
        Term open = firstOpen(terms, elimination, formula);
        if (open != null) {
            throw Rejection.unsupported("there may be no cover, because "
                    + (open.isNonlinear() ? "the nonlinear term " : "the recursive call ") + Excerpt.of(open)
                    + " depends on what is eliminated");
        }
    }

    public static @Nullable Term firstOpen(TermFactory terms, Elimination elimination, Term formula) {
        Set<Term> varying = new HashSet<>();
        for (Term term : formula.hasProducts() || formula.hasCalls()
                ? Subterms.of(formula).keys()
                : List.<Term>of()) {
            boolean varies = term.kind() == Kind.ITE
                    ? varying.contains(term.arg(1)) || varying.contains(term.arg(2))
                    : term.isApplication() && !term.isNonlinear()
                            ? elimination.isOpen(term)
                            : !Collections.disjoint(varying, term.args());
            if (varies) {
                varying.add(term);
            }
            if ((term.isNonlinear() && varies)
                    || (term.has(Symbol.Role.RECURSIVE)
                            && (varies
                                    || Recursion.dependencies(terms, term.symbol()).stream()
                                            .anyMatch(elimination::eliminates)))) {
                return term;
            }
        }
        return null;
    }
}
