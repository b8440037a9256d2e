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
import org.jspecify.annotations.Nullable;

/** The terms that covers cannot look into: products, and calls of recursive functions. They must be kept, though a call may depend on what is eliminated through conditions. */
public final class Opaque {
    private Opaque() {}

    /** Throws a {@link Rejection} that names one which is not so. */
    public static void requireKept(Elimination elimination, Term formula) {
        Term open = firstOpen(elimination, formula);
        if (open == null && formula.hasProducts()) {
            open = elimination.openSubterms(List.of(formula)).keys().stream()
                    .filter(Term::isNonlinear)
                    .findFirst()
                    .orElse(null);
        }
        if (open != null) {
            throw Rejection.unsupported("there may be no cover, because "
                    + (open.isNonlinear() ? "the nonlinear term " : "the recursive call ") + Excerpt.of(open)
                    + (open.isNonlinear() ? " depends" : " may depend") + " on what is eliminated");
        }
    }

    /** The first that depends on what is eliminated in another way than through conditions, or null. */
    public static @Nullable Term firstOpen(Elimination elimination, Term formula) {
        if (!formula.hasProducts() && !formula.hasCalls()) {
            return null;
        }
        Term hiding = Recursion.firstDependingOn(formula, elimination::eliminates);
        if (hiding != null) {
            return hiding;
        }
        // What an eliminated index says of an array depends on how the rest compares that array, which a call hides.
        hiding = Recursion.firstDependingOn(
                formula,
                symbol -> symbol.range().isArray()
                        || symbol.range().isDatatype()
                        || symbol.domain().stream().anyMatch(sort -> sort.isArray() || sort.isDatatype()));
        if (hiding != null
                && elimination.openSubterms(List.of(formula)).keys().stream()
                        .anyMatch(term -> term.sort().isArray() || term.has(Symbol.Role.SELECT))) {
            return hiding;
        }
        return firstVarying(elimination, formula);
    }

    private static @Nullable Term firstVarying(Elimination elimination, Term formula) {
        Set<Term> varying = new HashSet<>();
        for (Term term : Subterms.of(formula).keys()) {
            boolean varies = term.kind() == Kind.ITE
                    ? varying.contains(term.arg(1)) || varying.contains(term.arg(2))
                    : (term.isApplication() && !term.isNonlinear())
                            ? elimination.isOpen(term)
                            : !Collections.disjoint(varying, term.args());
            if (varies) {
                varying.add(term);
            }
            if (varies && (term.isNonlinear() || term.has(Symbol.Role.RECURSIVE))) {
                return term;
            }
        }
        return null;
    }
}
