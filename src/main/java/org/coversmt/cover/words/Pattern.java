package org.coversmt.cover.words;

import java.util.List;
import java.util.function.UnaryOperator;
import org.coversmt.term.Term;
import org.coversmt.term.WordOperator;
import org.coversmt.term.Words;
import org.jspecify.annotations.Nullable;

/**
 * An equation with operators undone: a word has some bits under a mask, and conditions without the eliminated word hold.
 *
 * @param bits zero outside the mask, if the conditions hold
 */
record Pattern(Term word, Term mask, Term bits, Term conditions) {
    /** The pattern that an equation sets for a sum with coefficient 1 or -1, or null if an operator above that does more than move bits. */
    static @Nullable Pattern of(WordJob job, Uses uses, Term equation) {
        if (!equation.isWordEquation() || uses.isIn(equation.arg(0)) == uses.isIn(equation.arg(1))) {
            return null;
        }
        int side = uses.isIn(equation.arg(0)) ? 0 : 1;
        Term top = equation.arg(side);
        Pattern pattern =
                new Pattern(top, job.words.value(-1, top.sort()), equation.arg(1 - side), job.terms.bool(true));
        while (pattern != null && !uses.isUnitSum(job, pattern.word)) {
            job.job.spend(1);
            int position = uses.onlyOperand(pattern.word);
            pattern = position < 0 ? null : pattern.below(job, position);
        }
        return pattern;
    }

    /** Both patterns, which are for one word. */
    Pattern and(WordJob job, Pattern other) {
        Words words = job.words;
        Term agree = job.terms.equal(
                words.apply(WordOperator.AND, bits, other.mask), words.apply(WordOperator.AND, other.bits, mask));
        return new Pattern(
                word,
                words.apply(WordOperator.OR, mask, other.mask),
                words.apply(WordOperator.OR, bits, other.bits),
                job.terms.and(List.of(conditions, other.conditions, agree)));
    }

    private @Nullable Pattern below(WordJob job, int position) {
        Words words = job.words;
        Term operand = word.arg(position);
        Term other = word.arg(word.arity() - 1 - position);
        if (!Chain.movesBits(word, operand)) {
            return mask == words.value(-1, mask.sort()) ? ofWhole(job, position) : null;
        }
        Term cleared = at(job, position, words.value(0, operand.sort()));
        Term free = words.apply(WordOperator.XOR, cleared, at(job, position, words.value(-1, operand.sort())));
        Term flips = words.apply(WordOperator.AND, words.apply(WordOperator.XOR, bits, cleared), mask);
        UnaryOperator<Term> back = bitsOfResult -> switch (word.operator()) {
            case SHL -> words.apply(WordOperator.LSHR, bitsOfResult, other);
            case LSHR -> words.apply(WordOperator.SHL, bitsOfResult, other);
            case ROTATE -> words.rotate(-word.index(), bitsOfResult);
            case EXTRACT ->
                words.apply(
                        WordOperator.SHL,
                        words.extend(false, operand.width() - word.width(), bitsOfResult),
                        word.index());
            case CONCAT, ZERO_EXTEND -> {
                int low = word.is(WordOperator.CONCAT) && position == 0 ? other.width() : 0;
                yield words.extract(low + operand.width() - 1, low, bitsOfResult);
            }
            default -> bitsOfResult;
        };
        return new Pattern(
                operand,
                job.folded(back.apply(words.apply(WordOperator.AND, mask, free))),
                back.apply(flips),
                job.terms.and(conditions, job.terms.equal(words.apply(WordOperator.AND, flips, free), flips)));
    }

    /** Sums and products are undone only where all their bits are given. */
    private @Nullable Pattern ofWhole(WordJob job, int position) {
        Words words = job.words;
        Term operand = word.arg(position);
        Term other = word.arg(word.arity() - 1 - position);
        return switch (word.operator()) {
            case ADD -> new Pattern(operand, mask, words.apply(WordOperator.SUB, bits, other), conditions);
            case SUB ->
                new Pattern(
                        operand,
                        mask,
                        position == 0
                                ? words.apply(WordOperator.ADD, bits, other)
                                : words.apply(WordOperator.SUB, other, bits),
                        conditions);
            case NEG -> new Pattern(operand, mask, words.negate(bits), conditions);
            case MUL -> ofProduct(job, operand, other);
            default -> null;
        };
    }

    /** A factor is a power of two times an odd word. Each step of Newton's method doubles the right bits of that word's inverse. */
    private Pattern ofProduct(WordJob job, Term operand, Term factor) {
        Words words = job.words;
        Term zero = words.value(0, word.sort());
        Term power = words.apply(WordOperator.AND, factor, words.negate(factor));
        Term odd = words.apply(WordOperator.UDIV, factor, power);
        Term inverse = odd;
        for (int right = 3; right < word.width(); right *= 2) {
            inverse = words.apply(
                    WordOperator.MUL,
                    inverse,
                    words.apply(
                            WordOperator.SUB,
                            words.value(2, word.sort()),
                            words.apply(WordOperator.MUL, odd, inverse)));
        }
        Term low = job.terms.ite(job.terms.equal(factor, zero), zero, words.apply(WordOperator.UDIV, mask, power));
        Term quotient = words.apply(WordOperator.MUL, words.apply(WordOperator.UDIV, bits, power), inverse);
        return new Pattern(
                operand,
                low,
                words.apply(WordOperator.AND, quotient, low),
                job.terms.and(
                        conditions,
                        job.terms.equal(
                                words.apply(WordOperator.AND, bits, words.apply(WordOperator.SUB, power, 1)), zero)));
    }

    private Term at(WordJob job, int position, Term operand) {
        Term[] args = word.args().toArray(new Term[0]);
        args[position] = operand;
        return job.terms.withArguments(word, args);
    }
}
