package org.coversmt.cover.words;

import java.math.BigInteger;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.WordOperator;
import org.coversmt.term.Words;
import org.coversmt.term.word.Polynomial;
import org.coversmt.term.word.Polynomials;
import org.jspecify.annotations.Nullable;

/**
 * An equation solved for a word that occurs in one place, by undoing the operators above it.
 *
 * @param value the word's value
 * @param strength how the equation bears on that value
 */
record Inversion(Term value, Strength strength) {
    /** From the strongest to the weakest. */
    enum Strength {
        /** The equation says just that the word has the value. */
        EQUIVALENT,
        /** The equation implies it. */
        IMPLIED,
        /** The value is only likely to satisfy the equation. */
        GUESSED
    }

    /** Solves that two terms are equal for a subterm that holds all their uses of the variable. The result is null if no rule fits. */
    static @Nullable Inversion of(WordJob job, Uses uses, Term unknown, Term left, Term right) {
        if (uses.isIn(left) != uses.isIn(right)) {
            return below(
                    job,
                    uses,
                    unknown,
                    uses.isIn(left) ? left : right,
                    new Inversion(uses.isIn(left) ? right : left, Strength.EQUIVALENT));
        }
        Polynomial difference = job.polynomials.of(left).minus(job.polynomials.of(right));
        Term leaf = uses.onlyLeaf(difference);
        return leaf == null ? null : below(job, uses, unknown, leaf, ofSum(job, leaf, difference));
    }

    /** Goes down to the unknown from a term whose value has been found. */
    private static @Nullable Inversion below(WordJob job, Uses uses, Term unknown, Term top, Inversion ofTop) {
        Term side = top;
        Inversion found = ofTop;
        while (side != unknown) {
            if (side == null || found == null || side.kind() != Kind.WORD) {
                return null;
            }
            job.job.spend(1);
            Term leaf = unknown == uses.variable && Polynomials.isOperator(side)
                    ? uses.onlyLeaf(job.polynomials.of(side))
                    : null;
            boolean isSum = leaf != null && leaf != side;
            int position = uses.isIn(side.arg(0)) ? 0 : 1;
            Inversion step = leaf != null && isSum
                    ? ofSum(job, leaf, job.polynomials.of(side).minus(Polynomial.leaf(found.value)))
                    : side.arity() == 2 && position == 0 && uses.isIn(side.arg(1))
                            ? null
                            : undone(job.words, side, position, found.value);
            side = isSum ? leaf : side.arg(position);
            found = step == null
                    ? null
                    : new Inversion(
                            step.value, step.strength.compareTo(found.strength) > 0 ? step.strength : found.strength);
        }
        return found;
    }

    /** The value of a leaf at which a polynomial is zero. */
    private static Inversion ofSum(WordJob job, Term leaf, Polynomial zero) {
        BigInteger coefficient = zero.coefficient(leaf);
        int twos = coefficient.getLowestSetBit();
        BigInteger inverse = coefficient.shiftRight(twos).modInverse(BigInteger.ONE.shiftLeft(leaf.width()));
        Term value = zero.without(leaf).times(inverse.negate()).toTerm(job.words);
        return twos == 0
                ? new Inversion(value, Strength.EQUIVALENT)
                : new Inversion(job.words.apply(WordOperator.LSHR, value, twos), Strength.GUESSED);
    }

    private static @Nullable Inversion undone(Words words, Term term, int position, Term target) {
        Term operand = term.arg(position);
        Term other = term.arg(term.arity() - 1 - position);
        Term exact =
                switch (term.operator()) {
                    case NOT -> words.not(target);
                    case NEG -> words.negate(target);
                    case ADD -> words.apply(WordOperator.SUB, target, other);
                    case SUB ->
                        position == 0
                                ? words.apply(WordOperator.ADD, target, other)
                                : words.apply(WordOperator.SUB, other, target);
                    case XOR -> words.apply(WordOperator.XOR, target, other);
                    case ROTATE -> words.rotate(-term.index(), target);
                    default -> null;
                };
        if (exact != null) {
            return new Inversion(exact, Strength.EQUIVALENT);
        }
        if (operand.sort().isWord() && operand.width() < term.width()) {
            int low = term.is(WordOperator.CONCAT) && position == 0 ? other.width() : 0;
            return new Inversion(words.extract(low + operand.width() - 1, low, target), Strength.IMPLIED);
        }
        Term guess =
                switch (term.operator()) {
                    case AND, OR -> target;
                    case UREM, SREM, SMOD -> position == 0 ? target : words.apply(WordOperator.SUB, other, target);
                    case UDIV, SDIV ->
                        position == 0
                                ? words.apply(WordOperator.MUL, target, other)
                                : words.apply(term.operator(), other, target);
                    case MUL -> words.apply(WordOperator.UDIV, target, other);
                    case SHL, LSHR, ASHR ->
                        position == 0
                                ? words.apply(
                                        term.is(WordOperator.SHL) ? WordOperator.LSHR : WordOperator.SHL, target, other)
                                : null;
                    case EXTRACT ->
                        words.apply(
                                WordOperator.SHL,
                                words.extend(false, operand.width() - term.width(), target),
                                term.index());
                    default -> null;
                };
        return guess == null ? null : new Inversion(guess, Strength.GUESSED);
    }
}
