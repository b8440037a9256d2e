package org.coversmt.support.collect;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An array of ints as a hash key. Nobody may change the array afterwards. */
public final class IntTuple {
    private final int[] items;
    private final int hash;

    public IntTuple(int... items) {
        this.items = items;
        int mixed = 0;
        for (int item : items) {
            mixed = Hashing.mix(mixed, item);
        }
        this.hash = mixed;
    }

    public int size() {
        return items.length;
    }

    public int get(int index) {
        return items[index];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IntTuple tuple && hash == tuple.hash && Arrays.equals(items, tuple.items);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
