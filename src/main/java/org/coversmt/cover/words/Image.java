package org.coversmt.cover.words;

import java.util.List;
import java.util.Objects;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordOperator;
import org.coversmt.term.Words;
import org.jspecify.annotations.Nullable;

/**
 * The values that an operation takes as one operand goes through all words. Membership is the invertibility condition of an equation, and the
 * extreme values give those of orders and disequations (Niemetz, Preiner, Reynolds, Barrett and Tinelli).
 */
final class Image {
    private final TermFactory terms;
    private final Words words;
    private final Term operation;
    private final boolean isFirst;
    private final Term other;
    private final Sort sort;
    private final @Nullable Chain chain;

    /** The operation gives a word, and has the variable as one operand and nowhere else. */
    Image(WordJob job, Term operation, Term variable) {
        terms = job.terms;
        words = job.words;
        this.operation = operation;
        isFirst = operation.arg(0) == variable;
        other = operation.arg(isFirst ? operation.arity() - 1 : 0);
        sort = operation.sort();
        chain = null;
    }

    /** The values of the top of a chain. */
    Image(WordJob job, Chain chain) {
        terms = job.terms;
        words = job.words;
        operation = chain.top();
        isFirst = true;
        other = operation;
        sort = operation.sort();
        this.chain = chain;
    }

    /** That a word is one of the values, or null if no short formula says so. */
    @Nullable
    Term contains(Term word) {
        if (chain != null) {
            return terms.equal(words.apply(WordOperator.AND, word, words.not(chain.free())), chain.fixed());
        }
        Term free = freeBits();
        Term greatest = greatestOfInterval();
        return switch (operation.operator()) {
            case NOT, NEG, ADD, SUB, XOR, ROTATE, EXTRACT -> terms.bool(true);
            case AND, OR, MUL, SHL -> free == null ? null : hasFixedBits(word, words.not(free));
            case CONCAT ->
                isFirst
                        ? terms.equal(words.extract(other.width() - 1, 0, word), other)
                        : atMost(words.apply(WordOperator.SUB, word, fixedBits()), Objects.requireNonNull(free));
            case ZERO_EXTEND, LSHR -> greatest == null ? null : atMost(word, greatest);
            case UREM ->
                greatest != null
                        ? atMost(word, greatest)
                        : terms.or(
                                terms.equal(word, other),
                                words.apply(
                                        WordOperator.ULT,
                                        word,
                                        words.apply(
                                                WordOperator.SUB, other, words.apply(WordOperator.LSHR, other, 1))));
            case UDIV ->
                greatest != null
                        ? terms.ite(terms.equal(other, value(0)), terms.equal(word, value(-1)), atMost(word, greatest))
                        : terms.equal(at(at(word)), word);
            case SIGN_EXTEND, ASHR ->
                isFirst
                        ? terms.and(
                                words.apply(WordOperator.SLE, at(end(true, false)), word),
                                words.apply(WordOperator.SLE, word, at(end(true, true))))
                        : null;
            default -> null;
        };
    }

    /** Some of the values, among which is the least or the greatest in an order; none if that is not known. */
    List<Term> extremes(boolean signed, boolean greatest) {
        Term free = freeBits();
        Term extreme = greatest ? words.greatest(sort, signed) : words.least(sort, signed);
        if (free != null) {
            return List.of(words.apply(WordOperator.OR, fixedBits(), words.apply(WordOperator.AND, free, extreme)));
        }
        Term top = greatestOfInterval();
        if (top != null) {
            Term within = !greatest
                    ? words.apply(WordOperator.AND, top, extreme)
                    : signed ? terms.ite(words.apply(WordOperator.SLT, top, 0), extreme, top) : top;
            return List.of(
                    operation.is(WordOperator.UDIV)
                            ? terms.ite(terms.equal(other, value(0)), value(-1), within)
                            : within);
        }
        return switch (operation.operator()) {
            case SIGN_EXTEND, ASHR, LSHR ->
                isFirst ? List.of(at(end(signed, greatest))) : List.of(other, at(value(1)), at(value(-1)));
            case UREM ->
                !signed
                        ? List.of(greatest ? other : value(0))
                        : List.of(
                                other,
                                greatest
                                        ? at(words.apply(WordOperator.ADD, words.apply(WordOperator.LSHR, other, 1), 1))
                                        : value(0));
            case UDIV -> !signed ? List.of(at(value(greatest ? 0 : -1))) : List.of(other, at(value(greatest ? 2 : 0)));
            default -> List.of();
        };
    }

    /** If the values are all those that agree outside some bits, these bits. */
    private @Nullable Term freeBits() {
        if (chain != null) {
            return chain.free();
        }
        return switch (operation.operator()) {
            case AND -> other;
            case OR -> words.not(other);
            case MUL -> words.apply(WordOperator.OR, words.negate(other), other);
            case SHL -> isFirst ? at(value(-1)) : null;
            case LSHR, ZERO_EXTEND -> isFirst ? at(end(false, true)) : null;
            case CONCAT ->
                words.apply(
                        WordOperator.CONCAT,
                        words.value(isFirst ? -1 : 0, operation.arg(0).sort()),
                        words.value(isFirst ? 0 : -1, operation.arg(1).sort()));
            default -> null;
        };
    }

    private Term fixedBits() {
        if (chain != null) {
            return chain.fixed();
        }
        return operation.is(WordOperator.OR)
                ? other
                : operation.is(WordOperator.CONCAT) ? at(end(false, false)) : value(0);
    }

    private Term hasFixedBits(Term word, Term mask) {
        if (mask.isWordValue() && mask.bits().signum() > 0) {
            int low = mask.bits().getLowestSetBit();
            int high = mask.bits().bitLength() - 1;
            if (mask.bits().bitCount() == high - low + 1) {
                boolean isBound = high == sort.width() - 1 && !operation.is(WordOperator.OR);
                return isBound
                        ? atMost(word, words.not(mask))
                        : terms.equal(words.extract(high, low, word), words.extract(high, low, fixedBits()));
            }
        }
        return terms.equal(words.apply(WordOperator.AND, word, mask), fixedBits());
    }

    /** If the values are those from zero up to one, that one. A quotient by zero is the exception. */
    private @Nullable Term greatestOfInterval() {
        return !isFirst
                ? null
                : switch (operation.operator()) {
                    case ZERO_EXTEND, LSHR, UDIV -> at(end(false, true));
                    case UREM -> words.apply(WordOperator.SUB, other, 1);
                    default -> null;
                };
    }

    private Term end(boolean signed, boolean greatest) {
        Sort own = operation.arg(isFirst ? 0 : 1).sort();
        return greatest ? words.greatest(own, signed) : words.least(own, signed);
    }

    private Term at(Term operand) {
        return terms.withArguments(
                operation,
                operation.arity() == 1
                        ? new Term[] {operand}
                        : isFirst ? new Term[] {operand, other} : new Term[] {other, operand});
    }

    private Term atMost(Term left, Term right) {
        return words.apply(WordOperator.ULE, left, right);
    }

    private Term value(long value) {
        return words.value(value, sort);
    }
}
