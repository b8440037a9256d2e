package org.coversmt.term;

import java.util.ArrayList;
import java.util.List;

/**
 * An array as stores into another.
 *
 * @param base the array under them, which is no store
 * @param stores the stores, outermost first
 */
public record StoreChain(Term base, List<Term> stores) {
    public static StoreChain of(Term array) {
        List<Term> stores = new ArrayList<>();
        Term base = array;
        for (; base.has(Symbol.Role.STORE); base = base.arg(0)) {
            stores.add(base);
        }
        return new StoreChain(base, stores);
    }

    public List<Term> indexes() {
        return stores.stream().map(store -> store.arg(1)).toList();
    }

    /** The array that these stores make of their base, whatever they were stores into. */
    public Term toTerm(Structures structures) {
        Term array = base;
        for (int i = stores.size() - 1; i >= 0; i--) {
            array = structures.store(array, stores.get(i).arg(1), stores.get(i).arg(2));
        }
        return array;
    }
}
