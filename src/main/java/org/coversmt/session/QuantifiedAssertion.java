package org.coversmt.session;

import java.util.List;
import org.coversmt.cover.Quantifiers;
import org.coversmt.solver.stack.AssertionStack;
import org.coversmt.support.Rejection;
import org.coversmt.term.Mentions;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Asserts a formula with quantifiers. What can be an axiom becomes one. If such axioms are cyclic, their quantifiers
 * may yet be eliminated.
 */
final class QuantifiedAssertion {
    private QuantifiedAssertion() {}

    static void add(
            Quantifiers quantifiers, AssertionStack stack, Term formula, @Nullable String name, Mentions mentions) {

        Term prepared = quantifiers.assertable(formula);
        try {
            stack.add(prepared, name, prepared == formula ? mentions : withSymbolsOf(formula, mentions));
        } catch (Rejection refused) {
            Term expanded = quantifiers.existential(prepared);
            if (expanded == prepared) {
                throw refused;
            }
            stack.add(expanded, name, withSymbolsOf(formula, mentions));
        }
    }

    /** Elimination can drop a symbol, which the assertion still mentions. */
    private static Mentions withSymbolsOf(Term formula, Mentions mentions) {
        return Mentions.of(List.of(mentions, Mentions.of(Subterms.freeSymbols(formula))));
    }
}
