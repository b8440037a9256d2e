package org.coversmt.term.word;

import java.math.BigInteger;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordOperator;
import org.coversmt.term.Words;
import org.jspecify.annotations.Nullable;

/** Makes the words of a term shorter for a person to read. What is already as short stays as its author wrote it. */
public final class WordFolding extends Rewriter {
    private final Budget budget;
    private final Words words;
    private final Shortcuts shortcuts;
    private final Polynomials polynomials = new Polynomials();

    public WordFolding(TermFactory terms, Budget budget) {
        super(terms);
        this.budget = budget;
        words = terms.words();
        shortcuts = new Shortcuts(terms);
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        return term.hasWords() && term.arity() > 0 ? null : term;
    }

    @Override
    protected Term rebuild(Term written, Term[] args) {
        budget.spend(1);
        Term term = shortcuts.of(super.rebuild(written, args));
        if (Polynomials.isOperator(term)) {
            return shorter(term, polynomials.of(term).toTerm(words));
        }
        if (term.isWordEquation()) {
            return shortcuts.of(shorter(term, isZero(terms, polynomials.difference(term))));
        }
        if (term.isNegation()
                && term.atom().isWordEquation()
                && term.atom().arg(0).width() == 1) {
            Term other = isZero(terms, polynomials.difference(term.atom()).plus(BigInteger.ONE));
            return Polynomials.length(other) <= Polynomials.length(term.atom()) ? shortcuts.of(other) : term;
        }
        return term.isNegation() && term.atom().isWordOrder() ? opposite(words, term.atom()) : term;
    }

    /** The order that holds where another does not. */
    public static Term opposite(Words words, Term order) {
        return words.apply(
                WordOperator.order(
                        order.operator().isSignedOrder(), !order.operator().isStrictOrder()),
                order.arg(1),
                order.arg(0));
    }

    /** The equation that says that a polynomial is zero, with nothing subtracted on either side. */
    public static Term isZero(TermFactory terms, Polynomial difference) {
        Polynomial products = difference.withoutConstant();
        boolean flips = products.size() > 0 && products.negativePart().size() == products.size();
        Polynomial whole = flips ? difference.negate() : difference;
        Polynomial left = whole.withoutConstant().minus(whole.withoutConstant().negativePart());
        return terms.equal(left.toTerm(terms.words()), left.minus(whole).toTerm(terms.words()));
    }

    private static Term shorter(Term written, Term other) {
        return Polynomials.length(other) < Polynomials.length(written) ? other : written;
    }
}
