package org.coversmt.support.collect;

import java.util.Arrays;

/** A growable array of ints that doubles as a stack. */
public final class IntVector {
    private static final int[] NONE = {};
    private static final int FIRST_CAPACITY = 8;

    private int[] items = NONE;
    private int size;

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(int index) {
        return items[index];
    }

    public void set(int index, int item) {
        items[index] = item;
    }

    public void add(int item) {
        if (size == items.length) {
            grow();
        }
        items[size++] = item;
    }

    /** Adds two items with one test of the capacity. */
    public void add(int first, int second) {
        int at = size;
        if (at + 2 > items.length) {
            grow();
        }
        items[at] = first;
        items[at + 1] = second;
        size = at + 2;
    }

    /** Adds three items with one test of the capacity. */
    public void add(int first, int second, int third) {
        int at = size;
        if (at + 3 > items.length) {
            grow();
        }
        items[at] = first;
        items[at + 1] = second;
        items[at + 2] = third;
        size = at + 3;
    }

    public int pop() {
        return items[--size];
    }

    public int last() {
        return items[size - 1];
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    public void clear() {
        size = 0;
    }

    public void sort() {
        Arrays.sort(items, 0, size);
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }

    private void grow() {
        items = Arrays.copyOf(items, Math.max(FIRST_CAPACITY, 2 * items.length));
    }
}
