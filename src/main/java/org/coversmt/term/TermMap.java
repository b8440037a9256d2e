package org.coversmt.term;

import org.coversmt.support.collect.Hashing;
import org.jspecify.annotations.Nullable;

/**
 * A map from terms to terms, without an object for each entry. Keys are compared by identity, so they may have been released. It cannot be iterated over, so nothing can depend on its order.
 */
final class TermMap {
    private static final int FIRST_SLOTS = 8;

    /** Terms that were made together are mostly looked up together, so ids that differ only in so many low bits lie side by side. */
    private static final int NEIGHBOUR_BITS = 3;

    /** Each key is followed by its value. Slots are probed in order, and at most half are taken. */
    private @Nullable Term[] slots = new Term[2 * FIRST_SLOTS];

    private int size;

    @Nullable
    Term get(Term key) {
        return slots[placeOf(slots, key) + 1];
    }

    void put(Term key, Term value) {
        if (4 * size >= slots.length) {
            grow();
        }
        int place = placeOf(slots, key);
        size += slots[place] == null ? 1 : 0;
        slots[place] = key;
        slots[place + 1] = value;
    }

    private static int placeOf(@Nullable Term[] table, Term key) {
        int mask = table.length - 2;
        int place = 2 * (key.id() + (Hashing.mix(key.id() >>> NEIGHBOUR_BITS, 0) << NEIGHBOUR_BITS)) & mask;
        while (table[place] != key && table[place] != null) {
            place = (place + 2) & mask;
        }
        return place;
    }

    private void grow() {
        @Nullable Term[] more = new Term[slots.length * (slots.length < 1 << 16 ? 4 : 2)];
        for (int old = 0; old < slots.length; old += 2) {
            Term key = slots[old];
            if (key != null) {
                int place = placeOf(more, key);
                more[place] = key;
                more[place + 1] = slots[old + 1];
            }
        }
        slots = more;
    }
}
