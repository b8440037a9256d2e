package org.coversmt.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.number.Rational;

/** Numbers the rationals of a model, so that they are elements like any others. Zero is element zero. */
public final class NumberTable {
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
}
