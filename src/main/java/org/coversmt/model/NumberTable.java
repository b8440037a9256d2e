package org.coversmt.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.number.Rational;
import org.coversmt.term.Sort;

/** Numbers the rationals and the words of a model, so that they are elements like any others. Zero is element zero. */
public final class NumberTable {
    /** A word of up to so many bits is its own element, so the elements of a sort that can be listed have no gaps. */
    private static final int MOST_DIRECT_BITS = 30;

    private final List<Rational> numbers = new ArrayList<>(List.of(Rational.ZERO));
    private final Map<Rational, Integer> elements = new HashMap<>(Map.of(Rational.ZERO, 0));

    public Rational number(int element) {
        return numbers.get(element);
    }

    public int element(Rational number) {
        Integer known = elements.putIfAbsent(number, numbers.size());
        if (known != null) {
            return known;
        }
        numbers.add(number);
        return numbers.size() - 1;
    }

    public BigInteger word(Sort sort, int element) {
        return sort.width() <= MOST_DIRECT_BITS
                ? BigInteger.valueOf(element)
                : number(element).numerator();
    }

    public int wordElement(Sort sort, BigInteger word) {
        return sort.width() <= MOST_DIRECT_BITS ? word.intValue() : element(Rational.of(word));
    }
}
