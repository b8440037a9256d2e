package org.coversmt.euf;

import org.coversmt.support.collect.IntVector;

/**
 * Finds a node by its function and the roots of its two arguments. An entry is not removed when one of its roots is
 * absorbed: no look-up asks for it then, and it is right again once the merge is undone. So entries leave in the
 * reverse order of their arrival, and linear probing needs no tombstones.
 */
final class SignatureTable {
    static final int ABSENT = -1;

    private static final int STRIDE = 4;
    private static final int NODE_PLUS_ONE = 0;
    private static final int FUNCTION = 1;
    private static final int LEFT = 2;
    private static final int RIGHT = 3;

    private int[] slots = new int[32 * STRIDE];
    private final IntVector filled = new IntVector();

    int size() {
        return filled.size();
    }

    /** Returns the node that has this signature, or else records {@code node} as having it and returns ABSENT. */
    int putIfAbsent(int function, int left, int right, int node) {
        int slot = probe(function, left, right);
        if (slots[slot + NODE_PLUS_ONE] != 0) {
            return slots[slot + NODE_PLUS_ONE] - 1;
        }
        slots[slot + NODE_PLUS_ONE] = node + 1;
        slots[slot + FUNCTION] = function;
        slots[slot + LEFT] = left;
        slots[slot + RIGHT] = right;
        filled.add(slot);
        reserve(filled.size());
        return ABSENT;
    }

    /** Makes room for this many entries in all. At most half the slots are ever in use. */
    void reserve(int entries) {
        if (2 * STRIDE * entries > slots.length) {
            grow(4 * STRIDE * Integer.highestOneBit(entries - 1));
        }
    }

    void truncate(int size) {
        while (filled.size() > size) {
            slots[filled.pop() + NODE_PLUS_ONE] = 0;
        }
    }

    private int probe(int function, int left, int right) {
        int[] table = slots;
        int mask = table.length - 1;
        int hash = function * 0x632BE5AB + left * 0x9E3779B1 + right * 0x85EBCA6B;
        int slot = ((hash ^ (hash >>> 15)) * STRIDE) & mask;
        while (table[slot + NODE_PLUS_ONE] != 0
                && (table[slot + LEFT] != left || table[slot + RIGHT] != right || table[slot + FUNCTION] != function)) {
            slot = (slot + STRIDE) & mask;
        }
        return slot;
    }

    private void grow(int length) {
        int[] old = slots;
        slots = new int[length];
        for (int i = 0; i < filled.size(); i++) {
            int from = filled.get(i);
            int to = probe(old[from + FUNCTION], old[from + LEFT], old[from + RIGHT]);
            System.arraycopy(old, from, slots, to, STRIDE);
            filled.set(i, to);
        }
    }
}
