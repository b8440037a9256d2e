package org.coversmt.axiom;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Patterns;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** What an asserted formula comes to: axioms, and a quantifier-free rest. Symbols that nobody declared are existential in both. */
public record AssertionParts(Term ground, List<Axiom> axioms) {
    /** Takes a closed formula apart. */
    public static AssertionParts of(TermFactory terms, Budget budget, Term formula) {
        if (isElementAxiom(formula)) {
            List<Axiom> axioms = new ArrayList<>(1);
            Prenexer.addElementAxioms(
                    terms, formula.arg(0), formula.body(), Patterns.of(terms, formula.arg(0)), axioms);
            return new AssertionParts(terms.bool(true), axioms);
        }
        return formula.hasQuantifier()
                ? new Prenexer(terms, budget).partsOf(formula)
                : new AssertionParts(formula, List.of());
    }

    /** Whether a formula is written as an axiom about each element of a sort, so that nothing in it needs rewriting. */
    public static boolean isElementAxiom(Term formula) {
        return formula.kind() == Kind.FORALL
                && formula.arity() == 2
                && !formula.body().hasQuantifier()
                && !formula.hasProducts()
                && !formula.hasCalls()
                && Prenexer.isElement(formula.arg(0));
    }
}
