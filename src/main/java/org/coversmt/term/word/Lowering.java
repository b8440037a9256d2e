package org.coversmt.term.word;

import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordOperator;
import org.coversmt.term.Words;
import org.jspecify.annotations.Nullable;

/** Writes the signed divisions and the overflow predicates by other operators, as the standard defines them. */
public final class Lowering {
    private final TermFactory terms;
    private final Words words;

    public Lowering(TermFactory terms) {
        this.terms = terms;
        words = terms.words();
    }

    /** What a term stands for, or null if it is none of these. */
    public @Nullable Term of(Term term) {
        if (term.kind() != Kind.WORD || term.arity() < 2) {
            return null;
        }
        Term a = term.arg(0);
        Term b = term.arg(1);
        return switch (term.operator()) {
            case SDIV ->
                negatedIf(
                        terms.xor(isNegative(a), isNegative(b)),
                        words.apply(WordOperator.UDIV, magnitude(a), magnitude(b)));
            case SREM -> remainder(a, b);
            case SMOD -> modulus(remainder(a, b), a, b);
            case UADDO -> words.apply(WordOperator.ULT, words.not(a), b);
            case SADDO ->
                terms.xor(isNegative(b), words.apply(WordOperator.SLT, words.apply(WordOperator.ADD, a, b), a));
            case SSUBO ->
                terms.xor(isNegative(b), words.apply(WordOperator.SLT, a, words.apply(WordOperator.SUB, a, b)));
            case UMULO, SMULO -> overflows(term.is(WordOperator.SMULO), a, b);
            default -> null;
        };
    }

    private Term isNegative(Term word) {
        return words.apply(WordOperator.SLT, word, 0);
    }

    private Term negatedIf(Term condition, Term word) {
        return terms.ite(condition, words.negate(word), word);
    }

    private Term magnitude(Term word) {
        return negatedIf(isNegative(word), word);
    }

    private Term remainder(Term a, Term b) {
        return negatedIf(isNegative(a), words.apply(WordOperator.UREM, magnitude(a), magnitude(b)));
    }

    private Term modulus(Term remainder, Term a, Term b) {
        Term stays =
                terms.or(terms.equal(remainder, words.value(0, a.sort())), terms.equal(isNegative(a), isNegative(b)));
        return terms.ite(stays, remainder, words.apply(WordOperator.ADD, remainder, b));
    }

    private Term overflows(boolean signed, Term a, Term b) {
        int width = a.width();
        Term product = words.apply(WordOperator.MUL, words.extend(signed, width, a), words.extend(signed, width, b));
        return terms.not(terms.equal(product, words.extend(signed, width, words.extract(width - 1, 0, product))));
    }
}
