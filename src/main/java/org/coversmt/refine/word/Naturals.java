package org.coversmt.refine.word;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.coversmt.number.Rational;
import org.coversmt.refine.Candidate;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordOperator;
import org.coversmt.term.WordValues;
import org.coversmt.term.Words;
import org.jspecify.annotations.Nullable;

/** Ties words to their values as integers. Sums of bits are hard for arithmetic, so it first hears how a word is made, and which words are less than which. */
final class Naturals {
    private static final int MOST_TO_ORDER = 40;

    private final Candidate candidate;
    private final TermFactory terms;
    private final Words words;
    private final Arithmetic arithmetic;

    Naturals(Candidate candidate) {
        this.candidate = candidate;
        terms = candidate.terms();
        words = terms.words();
        arithmetic = terms.arithmetic();
    }

    /** Adds lemmas unless all these conversions are right. */
    void correct(List<Term> conversions) {
        List<Term> naturals = new ArrayList<>();
        List<Term> wrong = new ArrayList<>();
        for (Term term : conversions) {
            if (term.is(WordOperator.FROM_INT)) {
                WordCongruence.addIfNew(
                        candidate,
                        terms.equal(words.toNatural(term), arithmetic.mod(term.arg(0), Words.count(term.width()))));
                continue;
            }
            naturals.add(term);
            if (!numberOf(term).equals(Rational.of(WordCongruence.valueOf(candidate, term.arg(0))))) {
                wrong.add(term);
                WordCongruence.addIfNew(
                        candidate,
                        terms.and(
                                arithmetic.lessEqual(integer(Rational.ZERO), term),
                                arithmetic.less(
                                        term, integer(Words.count(term.arg(0).width()))),
                                terms.equal(term, Objects.requireNonNullElse(byParts(term.arg(0)), term))));
            }
        }
        if (!candidate.isRefuted() && !wrong.isEmpty() && naturals.size() <= MOST_TO_ORDER) {
            order(naturals);
        }
        if (!candidate.isRefuted()) {
            wrong.forEach(term -> WordCongruence.addIfNew(candidate, terms.equal(term, byBits(term.arg(0)))));
        }
    }

    private Rational numberOf(Term natural) {
        return candidate.numbers().number(candidate.element(natural));
    }

    private Term integer(Rational value) {
        return arithmetic.numeral(value, Sort.INT);
    }

    private void order(List<Term> naturals) {
        for (Term first : naturals) {
            for (Term second : naturals) {
                Term a = first.arg(0);
                Term b = second.arg(0);
                if (a.sort() == b.sort()
                        && (WordCongruence.valueOf(candidate, a).compareTo(WordCongruence.valueOf(candidate, b)) < 0)
                                != (numberOf(first).compareTo(numberOf(second)) < 0)) {
                    WordCongruence.addIfNew(
                            candidate,
                            terms.equal(words.apply(WordOperator.ULT, a, b), arithmetic.less(first, second)));
                }
            }
        }
    }

    /** The value of a word by those of its operands, or null if that is not linear. */
    private @Nullable Term byParts(Term word) {
        if (word.kind() == Kind.ITE) {
            return terms.ite(word.arg(0), words.toNatural(word.arg(1)), words.toNatural(word.arg(2)));
        }
        if (word.kind() != Kind.WORD || word.is(WordOperator.FROM_INT)) {
            return null;
        }
        Term last = word.arg(word.arity() - 1);
        Term a = words.toNatural(word.arg(0));
        Term b = words.toNatural(last);
        Rational count = Words.count(word.width());
        return switch (word.operator()) {
            case ADD ->
                arithmetic.subtract(
                        arithmetic.add(a, b), multipleIf(words.apply(WordOperator.ULT, word, word.arg(0)), count));
            case SUB ->
                arithmetic.add(
                        arithmetic.subtract(a, b), multipleIf(words.apply(WordOperator.ULT, word.arg(0), last), count));
            case NEG -> arithmetic.mod(arithmetic.negate(a), count);
            case NOT -> arithmetic.subtract(integer(count.minus(Rational.ONE)), a);
            case CONCAT -> arithmetic.add(arithmetic.multiply(Words.count(last.width()), a), b);
            case ZERO_EXTEND -> a;
            case EXTRACT -> arithmetic.mod(arithmetic.div(a, Words.count(word.index())), count);
            default -> last.isWordValue() && last.bits().signum() > 0 ? byConstant(word, a, last.bits()) : null;
        };
    }

    private @Nullable Term byConstant(Term word, Term a, BigInteger constant) {
        Rational count = Words.count(word.width());
        Rational power = Words.count(WordValues.distance(constant, word.width()));
        return switch (word.operator()) {
            case MUL -> arithmetic.mod(arithmetic.multiply(Rational.of(constant), a), count);
            case SHL -> arithmetic.mod(arithmetic.multiply(power, a), count);
            case LSHR -> arithmetic.div(a, power);
            case UDIV -> arithmetic.div(a, Rational.of(constant));
            case UREM -> arithmetic.mod(a, Rational.of(constant));
            case AND ->
                constant.bitCount() == constant.bitLength()
                        ? arithmetic.mod(a, Words.count(constant.bitLength()))
                        : null;
            default -> null;
        };
    }

    private Term multipleIf(Term condition, Rational value) {
        return terms.ite(condition, integer(value), integer(Rational.ZERO));
    }

    private Term byBits(Term word) {
        Term[] summands = new Term[word.width()];
        for (int i = 0; i < summands.length; i++) {
            candidate.budget().spendOnNumber(i);
            summands[i] = arithmetic.multiply(Words.count(i), multipleIf(words.bit(i, word), Rational.ONE));
        }
        return arithmetic.add(summands);
    }
}
