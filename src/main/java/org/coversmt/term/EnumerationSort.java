package org.coversmt.term;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A datatype whose constructors have no fields. */
final class EnumerationSort extends Sort {
    private final List<Symbol> values = new ArrayList<>();
    private final List<Symbol> view = Collections.unmodifiableList(values);
    private final Map<String, Integer> places = new HashMap<>();

    EnumerationSort(String text, int birth) {
        super(text, Family.ENUMERATION, birth);
    }

    @Override
    public List<Symbol> enumerated() {
        return view;
    }

    @Override
    public int constructorIndex(String name) {
        return places.getOrDefault(name, -1);
    }

    void add(Symbol value) {
        places.put(value.name(), values.size());
        values.add(value);
    }
}
