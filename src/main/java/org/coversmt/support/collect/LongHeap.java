package org.coversmt.support.collect;

import java.util.Arrays;

/** A priority queue of longs, least first. */
public final class LongHeap {
    private long[] items = new long[8];
    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    public void add(long item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        int position = size++;
        for (; position > 0 && items[(position - 1) / 2] > item; position = (position - 1) / 2) {
            items[position] = items[(position - 1) / 2];
        }
        items[position] = item;
    }

    public long removeLeast() {
        long least = items[0];
        long moved = items[--size];
        int position = 0;
        for (int child = 1; child < size; child = 2 * position + 1) {
            if (child + 1 < size && items[child + 1] < items[child]) {
                child++;
            }
            if (items[child] >= moved) {
                break;
            }
            items[position] = items[child];
            position = child;
        }
        items[position] = moved;
        return least;
    }
}
