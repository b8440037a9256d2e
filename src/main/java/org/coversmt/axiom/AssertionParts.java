package org.coversmt.axiom;

import java.util.List;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** What an asserted formula comes to: axioms, and a quantifier-free rest. Symbols that nobody declared are existential in both. */
public record AssertionParts(Term ground, List<Axiom> axioms) {
    /** Takes a closed formula apart. */
    public static AssertionParts of(TermFactory terms, Budget budget, Term formula) {
        return formula.hasQuantifier()
                ? new Prenexer(terms, budget).partsOf(formula)
                : new AssertionParts(formula, List.of());
    }
}
