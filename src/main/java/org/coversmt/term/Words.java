package org.coversmt.term;

import java.math.BigInteger;
import org.coversmt.number.Rational;

/** Makes terms with words. Callers have checked the sorts. Operators on values are computed; the rest stays as written. */
public final class Words {
    /** The label of an operation has its index above so many bits for its operator. */
    static final int OPERATOR_BITS = 6;

    private static final Term[] NO_ARGUMENTS = {};

    private final TermFactory terms;
    private final TermTable table;

    Words(TermFactory terms, TermTable table) {
        this.terms = terms;
        this.table = table;
    }

    /** The word of a sort that an integer wraps to. */
    public Term value(BigInteger value, Sort sort) {
        return table.intern(Kind.BITS, WordValues.wrapped(value, sort.width()), NO_ARGUMENTS, sort);
    }

    public Term value(long value, Sort sort) {
        return value(BigInteger.valueOf(value), sort);
    }

    /** The least word in the signed or the unsigned order. */
    public Term least(Sort sort, boolean signed) {
        return value(signed ? BigInteger.ONE.shiftLeft(sort.width() - 1) : BigInteger.ZERO, sort);
    }

    public Term greatest(Sort sort, boolean signed) {
        return value(WordValues.ones(sort.width() - (signed ? 1 : 0)), sort);
    }

    public Term not(Term word) {
        return make(WordOperator.NOT, 0, word.sort(), word);
    }

    public Term negate(Term word) {
        return make(WordOperator.NEG, 0, word.sort(), word);
    }

    /** Any binary operator. */
    public Term apply(WordOperator operator, Term left, Term right) {
        Sort sort = operator.isPredicate()
                ? Sort.BOOL
                : operator == WordOperator.CONCAT ? WordSort.of(left.width() + right.width()) : left.sort();
        return make(operator, 0, sort, left, right);
    }

    /** A binary operator whose second operand is a value. */
    public Term apply(WordOperator operator, Term left, long right) {
        return apply(operator, left, value(right, left.sort()));
    }

    public Term extract(int high, int low, Term word) {
        return high - low + 1 == word.width()
                ? word
                : make(WordOperator.EXTRACT, low, WordSort.of(high - low + 1), word);
    }

    /** Whether a bit is set. */
    public Term bit(int position, Term word) {
        return terms.equal(extract(position, position, word), value(1, WordSort.of(1)));
    }

    /** A word with so many more bits. */
    public Term extend(boolean signed, int more, Term word) {
        return more == 0
                ? word
                : make(
                        signed ? WordOperator.SIGN_EXTEND : WordOperator.ZERO_EXTEND,
                        0,
                        WordSort.of(word.width() + more),
                        word);
    }

    public Term repeat(int times, Term word) {
        return times == 1 ? word : make(WordOperator.REPEAT, 0, WordSort.of(word.width() * times), word);
    }

    /** A rotation to the left, or by a negative distance to the right. */
    public Term rotate(int distance, Term word) {
        int left = Math.floorMod(distance, word.width());
        return left == 0 ? word : make(WordOperator.ROTATE, left, word.sort(), word);
    }

    public Term toNatural(Term word) {
        return make(WordOperator.TO_NAT, 0, Sort.INT, word);
    }

    public Term fromInteger(Term integer, Sort sort) {
        return make(WordOperator.FROM_INT, 0, sort, integer);
    }

    /** How many words a width has. */
    public static Rational count(int width) {
        return Rational.of(BigInteger.ONE.shiftLeft(width));
    }

    Term withArguments(Term term, Term[] args) {
        return term.isWordValue()
                ? value(term.bits(), term.sort())
                : make(term.operator(), term.index(), term.sort(), args);
    }

    private Term make(WordOperator operator, int index, Sort sort, Term... args) {
        Term first = args[0];
        Term last = args[args.length - 1];
        if (!first.isValue() || !last.isValue()) {
            return table.intern(Kind.WORD, index << OPERATOR_BITS | operator.ordinal(), args, sort);
        }
        BigInteger result = first.isNumeral()
                ? first.number().numerator()
                : WordValues.of(operator, index, sort, last.sort(), first.bits(), last.bits());
        return sort.isWord()
                ? value(result, sort)
                : sort.isBool()
                        ? terms.bool(result.signum() != 0)
                        : terms.arithmetic().numeral(Rational.of(result), sort);
    }
}
