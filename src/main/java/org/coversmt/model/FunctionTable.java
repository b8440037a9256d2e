package org.coversmt.model;

import java.util.Arrays;
import org.coversmt.support.collect.Hashing;

/** The listed values of a function, in the order in which they came, and its value elsewhere.  */
public final class FunctionTable {
    /** What {@link #get} gives for arguments that are not listed. */
    public static final int UNLISTED = -1;

    private final int arity;

    /** For each entry its arguments, and then its value. */
    private int[] cells;

    /** Open addressing, by the place of an entry plus one. At most half of them are used. */
    private int[] slots;

    private int size;
    private int otherwise;

    /** A table with room for so many entries before it must grow. */
    public FunctionTable(int arity, int expected) {
        this.arity = arity;
        slots = new int[4 * Integer.highestOneBit(Math.max(1, expected))];
        cells = new int[slots.length / 2 * (arity + 1)];
    }

    public int size() {
        return size;
    }

    public int argument(int entry, int position) {
        return cells[entry * (arity + 1) + position];
    }

    public int value(int entry) {
        return argument(entry, arity);
    }

    /** The value wherever neither an entry nor a {@link Completion} gives another. */
    public int otherwise() {
        return otherwise;
    }

    void setOtherwise(int element) {
        otherwise = element;
    }

    /** The listed value at the arguments that begin an array, or {@link #UNLISTED}. */
    public int get(int[] arguments) {
        int entry = slots[slotOf(arguments, 0)] - 1;
        return entry < 0 ? UNLISTED : value(entry);
    }

    /** Lists a value at the arguments that begin an array, unless they have one. */
    public void add(int[] arguments, int value) {
        if (2 * size == slots.length) {
            grow();
        }
        int slot = slotOf(arguments, 0);
        if (slots[slot] == 0) {
            System.arraycopy(arguments, 0, cells, size * (arity + 1), arity);
            cells[size * (arity + 1) + arity] = value;
            slots[slot] = ++size;
        }
    }

    FunctionTable copy() {
        FunctionTable copy = new FunctionTable(arity, 0);
        copy.cells = cells.clone();
        copy.slots = slots.clone();
        copy.size = size;
        return copy;
    }

    private int slotOf(int[] source, int from) {
        int hash = 0;
        for (int i = 0; i < arity; i++) {
            hash = Hashing.mix(hash, source[from + i]);
        }
        int slot = hash & (slots.length - 1);
        while (slots[slot] != 0 && !hasArguments(slots[slot] - 1, source, from)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean hasArguments(int entry, int[] source, int from) {
        for (int i = 0; i < arity; i++) {
            if (argument(entry, i) != source[from + i]) {
                return false;
            }
        }
        return true;
    }

    private void grow() {
        cells = Arrays.copyOf(cells, 4 * cells.length);
        slots = new int[4 * slots.length];
        for (int entry = 0; entry < size; entry++) {
            slots[slotOf(cells, entry * (arity + 1))] = entry + 1;
        }
    }
}
