package org.coversmt.engine.simple;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.model.Evaluator;
import org.coversmt.system.Place;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordSort;
import org.coversmt.term.WordValues;
import org.coversmt.term.word.Polynomial;
import org.coversmt.term.word.WordFolding;
import org.jspecify.annotations.Nullable;

/**
 * The linear equations modulo a power of two that have held of some words in every state so far. Such an equation with even coefficients speaks only
 * of low bits, so these also say how a word is aligned.
 *
 * @param words terms of one sort
 * @param rows for each equation the coefficients of the words, and last its constant; each equation that has held is a combination of these
 */
record WordSpace(List<Term> words, List<List<BigInteger>> rows) {
    private static final int LARGEST_MULTIPLIER = 15;

    /** The space without a state, of which every equation holds. */
    static WordSpace empty(List<Term> words) {
        return new WordSpace(
                words,
                IntStream.rangeClosed(0, words.size())
                        .mapToObj(row -> IntStream.rangeClosed(0, words.size())
                                .mapToObj(column -> row == column ? BigInteger.ONE : BigInteger.ZERO)
                                .toList())
                        .toList());
    }

    private int width() {
        return words.get(0).width();
    }

    /** The least space that also holds the state of a place. */
    WordSpace through(Evaluator state, Place place) {
        List<BigInteger> point = Stream.concat(
                        words.stream().map(word -> state.word(place.at(word))), Stream.of(BigInteger.ONE))
                .toList();
        List<List<BigInteger>> rest = new ArrayList<>(rows);

        List<BigInteger> pivot = takePivot(rest, row -> valueAt(row, point));
        return pivot == null ? this : new WordSpace(words, echelon(rest));
    }

    private BigInteger valueAt(List<BigInteger> row, List<BigInteger> point) {
        return WordValues.wrapped(
                IntStream.range(0, row.size())
                        .mapToObj(i -> row.get(i).multiply(point.get(i)))
                        .reduce(BigInteger.ZERO, BigInteger::add),
                width());
    }

    /**
     * Leaves the combinations of some rows at which a linear measure is zero. Returns the row whose measure had the fewest factors of two, scaled
     * so that it has no others, or null if all measures were zero.
     */
    private @Nullable List<BigInteger> takePivot(
            List<List<BigInteger>> some, Function<List<BigInteger>, BigInteger> measure) {
        List<BigInteger> least = some.stream()
                .filter(row -> measure.apply(row).signum() != 0)
                .min(Comparator.comparingInt(row -> measure.apply(row).getLowestSetBit()))
                .orElse(null);
        if (least == null) {
            return null;
        }
        int twos = measure.apply(least).getLowestSetBit();
        List<BigInteger> pivot =
                times(least, measure.apply(least).shiftRight(twos).modInverse(BigInteger.ONE.shiftLeft(width())));
        some.replaceAll(row -> minus(row, times(pivot, measure.apply(row).shiftRight(twos))));
        some.add(times(pivot, BigInteger.ONE.shiftLeft(width() - twos)));
        some.removeIf(row -> row.stream().allMatch(coefficient -> coefficient.signum() == 0));
        return pivot;
    }

    /** The same equations, each with a last word of its own, so that their coefficients do not depend on the states that led to them. */
    private List<List<BigInteger>> echelon(List<List<BigInteger>> rest) {
        List<List<BigInteger>> done = new ArrayList<>();
        for (int column = words.size() - 1; column >= 0; column--) {
            int at = column;
            List<BigInteger> pivot = takePivot(rest, row -> row.get(at));
            if (pivot != null) {
                done.replaceAll(row -> minus(row, times(pivot, row.get(at).divide(pivot.get(at)))));
                done.add(pivot);
            }
        }
        return done;
    }

    private List<BigInteger> times(List<BigInteger> row, BigInteger factor) {
        return row.stream()
                .map(coefficient -> WordValues.wrapped(coefficient.multiply(factor), width()))
                .toList();
    }

    private List<BigInteger> minus(List<BigInteger> row, List<BigInteger> other) {
        return IntStream.range(0, row.size())
                .mapToObj(i -> WordValues.wrapped(row.get(i).subtract(other.get(i)), width()))
                .toList();
    }

    Term formula(TermFactory terms) {
        return terms.and(rows.stream().map(row -> equation(terms, row)).toList());
    }

    /** An odd multiple of an equation says the same, and may have smaller coefficients. */
    private Term equation(TermFactory terms, List<BigInteger> row) {
        int twos = row.stream()
                .filter(coefficient -> coefficient.signum() != 0)
                .mapToInt(BigInteger::getLowestSetBit)
                .min()
                .orElseThrow();
        int bits = width() - twos;
        List<BigInteger> best = IntStream.iterate(1, odd -> odd <= LARGEST_MULTIPLIER, odd -> odd + 2)
                .mapToObj(odd -> times(row, BigInteger.valueOf(odd)).stream()
                        .map(coefficient -> coefficient.shiftRight(twos))
                        .toList())
                .min(Comparator.comparingInt(scaled -> scaled.subList(0, words.size()).stream()
                        .mapToInt(coefficient ->
                                WordValues.signed(coefficient, bits).abs().bitLength())
                        .sum()))
                .orElseThrow();
        Polynomial sum = Polynomial.constant(WordSort.of(bits), best.get(words.size()));
        for (int i = 0; i < words.size(); i++) {
            sum = sum.plus(Polynomial.leaf(terms.words().extract(bits - 1, 0, words.get(i)))
                    .times(best.get(i)));
        }
        return WordFolding.isZero(terms, sum);
    }
}
