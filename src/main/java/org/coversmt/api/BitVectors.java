package org.coversmt.api;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.coversmt.smtlib.read.WordTerms;
import org.coversmt.support.Suggestions;
import org.coversmt.term.WordSort;

/**
 * Makes the sorts and terms of bit-vectors; {@link Terms#bitVectors()} gives this. Operators have their names in SMT-LIB. Every method throws
 * {@link SolverException} if the sorts do not fit, or a width is not between 1 and 65,536.
 */
public final class BitVectors {
    private final Binding binding;

    BitVectors(Binding binding) {
        this.binding = binding;
    }

    /** The sort of a width, which is the same in every solver. */
    public Sort sort(int width) {
        return new Sort(binding.call(() -> WordSort.of(WordSort.checked(width))));
    }

    /** A number modulo two to the width, so a negative one is in two's complement. */
    public Term value(long value, int width) {
        return value(BigInteger.valueOf(value), width);
    }

    /** The same for a number of any size. */
    public Term value(BigInteger value, int width) {
        return binding.build(() -> binding.terms().words().value(value, sort(width).sort));
    }

    /** An operator without indexes, such as {@code bvadd}, {@code bvslt}, {@code concat} or {@code ubv_to_int}. */
    public Term apply(String operator, Term... operands) {
        if (!WordTerms.NAMES.contains(operator)) {
            throw new SolverException("unknown operator " + operator + Suggestions.hint(operator, WordTerms.NAMES));
        }
        return binding.build(() -> new WordTerms(binding.terms())
                .apply(operator, binding.unwrap(List.of(operands)).toArray(new org.coversmt.term.Term[0])));
    }

    /** The bits from a high one down to a low one, both included. */
    public Term extract(int high, int low, Term word) {
        return indexed("extract", word, high, low);
    }

    /** A word with so many zeros before it. */
    public Term zeroExtend(int more, Term word) {
        return indexed("zero_extend", word, more);
    }

    /** A word with so many copies of its highest bit before it. */
    public Term signExtend(int more, Term word) {
        return indexed("sign_extend", word, more);
    }

    /** So many copies of a word, side by side. */
    public Term repeat(int times, Term word) {
        return indexed("repeat", word, times);
    }

    /** A rotation towards the high bits. */
    public Term rotateLeft(int distance, Term word) {
        return indexed("rotate_left", word, distance);
    }

    /** A rotation towards the low bits. */
    public Term rotateRight(int distance, Term word) {
        return indexed("rotate_right", word, distance);
    }

    /** An integer modulo two to the width. */
    public Term fromInteger(int width, Term integer) {
        return indexed("int_to_bv", integer, width);
    }

    private Term indexed(String operator, Term operand, int... indexes) {
        if (IntStream.of(indexes).anyMatch(index -> index < 0)) {
            throw new SolverException("an index of " + operator + " is negative");
        }
        return binding.build(() -> new WordTerms(binding.terms())
                .applyIndexed(
                        operator,
                        IntStream.of(indexes).mapToObj(BigInteger::valueOf).toList(),
                        binding.unwrap(operand)));
    }
}
