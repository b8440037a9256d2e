package org.coversmt.cover.words;

import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordOperator;
import org.coversmt.term.WordSort;
import org.coversmt.term.Words;
import org.jspecify.annotations.Nullable;

/** Writes a comparison of a word under operators that keep or reverse the unsigned order, and sums between them, as comparisons of a sum with the word. */
final class Thresholds {
    /** A sum doubles the comparisons. */
    private static final int MOST_OPERATORS = 8;

    private final TermFactory terms;
    private final Words words;
    private final Uses uses;
    private final WordJob job;

    Thresholds(WordJob job, Uses uses) {
        this.job = job;
        this.uses = uses;
        terms = job.terms;
        words = job.words;
    }

    /** An equivalent of an equation or an order, or null if it has another shape. */
    @Nullable
    Term of(Term atom) {
        if (!(atom.isWordEquation() || atom.isWordOrder()) || uses.isIn(atom.arg(0)) == uses.isIn(atom.arg(1))) {
            return null;
        }
        boolean isLeft = uses.isIn(atom.arg(0));
        Term word = atom.arg(isLeft ? 0 : 1);
        Term bound = atom.arg(isLeft ? 1 : 0);
        if (uses.isUnitSum(job, word) || !fits(word)) {
            return null;
        }
        if (atom.isEquation()) {
            return terms.and(atLeast(word, bound), atMost(word, bound, false));
        }
        boolean signed = atom.operator().isSignedOrder();
        boolean strict = atom.operator().isStrictOrder();
        return terms.withSign(isLeft == strict ? atLeast(word, bound, signed) : atMost(word, bound, signed), !strict);
    }

    private boolean fits(Term top) {
        Term word = top;
        for (int passed = 0; !uses.isUnitSum(job, word); passed++) {
            int position = uses.onlyOperand(word);
            boolean isKnown = position >= 0
                    && switch (word.operator()) {
                        case ADD, SUB, NEG, NOT, UDIV, CONCAT, ZERO_EXTEND, SIGN_EXTEND -> true;
                        case LSHR, ASHR -> position == 0;
                        case EXTRACT ->
                            word.index() + word.width() == word.arg(0).width();
                        default -> false;
                    };
            if (!isKnown || passed == MOST_OPERATORS) {
                return false;
            }
            word = word.arg(position);
        }
        return true;
    }

    private Term atMost(Term word, Term bound, boolean signed) {
        return terms.or(
                terms.equal(bound, words.greatest(bound.sort(), signed)),
                terms.not(atLeast(word, words.apply(WordOperator.ADD, bound, 1), signed)));
    }

    private Term atLeast(Term word, Term bound, boolean signed) {
        return signed ? within(word, bound, words.least(word.sort(), true)) : atLeast(word, bound);
    }

    /** That a word is met on the way up around the circle from a start to just before an end. Equal ends give the whole circle. */
    private Term within(Term word, Term start, Term end) {
        Term after = atLeast(word, start);
        Term before = terms.not(atLeast(word, end));
        return terms.ite(words.apply(WordOperator.ULT, start, end), terms.and(after, before), terms.or(after, before));
    }

    private Term atLeast(Term word, Term bound) {
        job.job.spend(1);
        if (uses.isUnitSum(job, word)) {
            return words.apply(WordOperator.ULE, bound, word);
        }
        int position = uses.onlyOperand(word);
        Term operand = word.arg(position);
        Term other = word.arg(word.arity() - 1 - position);
        Term zero = words.value(0, word.sort());
        return switch (word.operator()) {
            case ADD -> within(operand, words.apply(WordOperator.SUB, bound, other), words.negate(other));
            case SUB ->
                position == 0
                        ? within(operand, words.apply(WordOperator.ADD, bound, other), other)
                        : subtracted(other, operand, bound);
            case NEG -> subtracted(zero, operand, bound);
            case NOT -> atMost(operand, words.not(bound), false);
            case UDIV ->
                position == 1
                        ? atMost(operand, words.apply(WordOperator.UDIV, other, bound), false)
                        : terms.or(
                                terms.equal(other, zero),
                                reaches(word, position, bound, words.apply(WordOperator.MUL, bound, other)));
            case LSHR -> reaches(word, position, bound, words.apply(WordOperator.SHL, bound, other));
            case ZERO_EXTEND -> reaches(word, position, bound, words.extract(operand.width() - 1, 0, bound));
            case ASHR -> atLeast(operand, overGap(word, bound, words.apply(WordOperator.SHL, bound, other)));
            case SIGN_EXTEND -> atLeast(operand, overGap(word, bound, words.extract(operand.width() - 1, 0, bound)));
            case EXTRACT ->
                atLeast(operand, words.apply(WordOperator.CONCAT, bound, words.value(0, WordSort.of(word.index()))));
            case CONCAT -> joined(word, position, bound);
            default -> throw new IllegalStateException("no threshold passes " + word.operator());
        };
    }

    private Term subtracted(Term from, Term operand, Term bound) {
        Term start = words.apply(WordOperator.ADD, from, 1);
        return within(operand, start, words.apply(WordOperator.SUB, start, bound));
    }

    /** That a rising operation gets as far as a bound at all, and its operand is past the threshold for it. */
    private Term reaches(Term word, int position, Term bound, Term threshold) {
        Term operand = word.arg(position);
        return terms.and(
                words.apply(WordOperator.ULE, bound, at(word, position, words.value(-1, operand.sort()))),
                atLeast(operand, threshold));
    }

    /** An operation that copies the sign has no values between those of the greatest and the least signed operand. */
    private Term overGap(Term word, Term bound, Term threshold) {
        Term least = words.least(threshold.sort(), true);
        return terms.ite(
                terms.and(
                        words.apply(WordOperator.ULT, at(word, 0, words.not(least)), bound),
                        words.apply(WordOperator.ULE, bound, at(word, 0, least))),
                least,
                threshold);
    }

    private Term joined(Term word, int position, Term bound) {
        Term high = words.extract(word.width() - 1, word.arg(1).width(), bound);
        Term low = words.extract(word.arg(1).width() - 1, 0, bound);
        return position == 1
                ? terms.ite(
                        terms.equal(word.arg(0), high),
                        atLeast(word.arg(1), low),
                        words.apply(WordOperator.ULT, high, word.arg(0)))
                : reaches(
                        word,
                        0,
                        bound,
                        terms.ite(
                                words.apply(WordOperator.ULE, low, word.arg(1)),
                                high,
                                words.apply(WordOperator.ADD, high, 1)));
    }

    private Term at(Term word, int position, Term operand) {
        Term[] args = word.args().toArray(new Term[0]);
        args[position] = operand;
        return terms.withArguments(word, args);
    }
}
