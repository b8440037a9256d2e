package org.coversmt.term.word;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.coversmt.term.Kind;
import org.coversmt.term.OperandWalker;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.WordOperator;
import org.coversmt.term.WordValues;
import org.coversmt.term.Words;
import org.jspecify.annotations.Nullable;

/** Reads words as polynomials. A word whose polynomial would be long is a leaf. It remembers terms, so it must not outlive their release. */
public final class Polynomials extends OperandWalker {
    private static final int MOST_LEAVES = 64;

    private final TermIntMap known = new TermIntMap();
    private final List<Polynomial> polynomials = new ArrayList<>();

    private final @Nullable Words remainders;

    public Polynomials() {
        remainders = null;
    }

    /** These also write a remainder by its quotient, which lets more cancel but hides the remainder. */
    Polynomials(Words remainders) {
        this.remainders = remainders;
    }

    /** Whether a term is a sum, a product, or a way to write one. */
    public static boolean isOperator(Term term) {
        return term.kind() == Kind.WORD
                && switch (term.operator()) {
                    case ADD, SUB, NEG, NOT, MUL -> true;
                    case SHL -> term.arg(1).isWordValue();
                    default -> false;
                };
    }

    /** The operators and leaves of a sum as a tree, counted no further than it matters. */
    static int length(Term sum) {
        List<Term> pending = new ArrayList<>(List.of(sum));
        int length = 0;
        for (; !pending.isEmpty() && length <= 2 * MOST_LEAVES; length++) {
            Term next = pending.remove(pending.size() - 1);
            if (isOperator(next) || next.isWordEquation()) {
                pending.addAll(next.args());
            }
        }
        return length;
    }

    public Polynomial of(Term word) {
        if (!isOpened(word)) {
            return Polynomial.leaf(word);
        }
        if (!known.contains(word)) {
            walk(word);
        }
        return polynomials.get(known.indexOf(word));
    }

    private boolean isOpened(Term term) {
        return isOperator(term) || (remainders != null && term.is(WordOperator.UREM));
    }

    /** The left side of an equation or an order less its right side. */
    public Polynomial difference(Term comparison) {
        return of(comparison.arg(0)).minus(of(comparison.arg(1)));
    }

    @Override
    protected @Nullable List<Term> enter(Term term) {
        return isOpened(term) && !known.contains(term) ? term.args() : null;
    }

    @Override
    protected void leave(Term term, List<Term> operands) {
        Polynomial first = of(term.arg(0));
        Polynomial last = of(term.arg(term.arity() - 1));
        Polynomial whole =
                switch (term.operator()) {
                    case ADD -> first.plus(last);
                    case SUB -> first.minus(last);
                    case NEG -> first.negate();
                    case UREM ->
                        first.minus(last.times(Polynomial.leaf(Objects.requireNonNull(remainders)
                                .apply(WordOperator.UDIV, term.arg(0), term.arg(1)))));
                    case NOT -> first.plus(BigInteger.ONE).negate();
                    case SHL ->
                        first.times(BigInteger.ONE.shiftLeft(
                                WordValues.distance(term.arg(1).bits(), term.width())));
                    default -> first.size() * last.size() > MOST_LEAVES ? Polynomial.leaf(term) : first.times(last);
                };
        polynomials.add(whole.leaves().size() > MOST_LEAVES ? Polynomial.leaf(term) : whole);
        known.add(term);
    }

    int mark() {
        return known.size();
    }

    void forget(int mark) {
        known.truncate(mark);
        polynomials.subList(mark, polynomials.size()).clear();
    }
}
