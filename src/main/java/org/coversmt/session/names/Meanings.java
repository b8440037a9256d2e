package org.coversmt.session.names;

import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The first meaning of each name. Reading a large script is mostly looking names up at random, and so waiting for memory.
 * A short name is therefore its own key, within the table, which spares the visits to an entry, a string and its bytes.
 */
final class Meanings {
    private static final int BITS_PER_LETTER = 7;
    private static final int MOST_PACKED_LETTERS = 9;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** Zero in a free slot; else the letters of a short ASCII name, or a negative hash of any other. Slots are probed in order. */
    private long[] keys = new long[64];

    private @Nullable Object[] meanings = new Object[keys.length];
    private int size;

    @Nullable
    Object get(String name) {
        return meanings[slotOf(name, keyOf(name))];
    }

    /** Enters the meaning of its own name, unless that has one, which is then returned. */
    @Nullable
    Object putIfAbsent(Object meaning) {
        if (2 * size >= keys.length) {
            grow();
        }
        String name = Signature.symbolOf(meaning).name();
        long key = keyOf(name);
        int slot = slotOf(name, key);
        if (keys[slot] != 0) {
            return meanings[slot];
        }
        keys[slot] = key;
        meanings[slot] = meaning;
        size++;
        return null;
    }

    /** Removes a meaning if it is the first of its name, and tells whether it was. */
    boolean remove(Object meaning) {
        String name = Signature.symbolOf(meaning).name();
        int gap = slotOf(name, keyOf(name));
        if (meanings[gap] != meaning) {
            return false;
        }
        int mask = keys.length - 1;
        // A later entry moves into the gap unless its probes begin after that.
        for (int slot = (gap + 1) & mask; keys[slot] != 0; slot = (slot + 1) & mask) {
            if (((slot - home(keys[slot], mask)) & mask) >= ((slot - gap) & mask)) {
                keys[gap] = keys[slot];
                meanings[gap] = meanings[slot];
                gap = slot;
            }
        }
        keys[gap] = 0;
        meanings[gap] = null;
        size--;
        return true;
    }

    /** A view of the names, in no particular order. */
    Set<String> names() {
        return new AbstractSet<>() {
            @Override
            public Iterator<String> iterator() {
                return Arrays.stream(meanings)
                        .filter(Objects::nonNull)
                        .map(meaning -> Signature.symbolOf(meaning).name())
                        .iterator();
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    private static long keyOf(String name) {
        long key = 0;
        boolean packs = !name.isEmpty() && name.length() <= MOST_PACKED_LETTERS;
        for (int i = 0; packs && i < name.length(); i++) {
            char letter = name.charAt(i);
            packs = letter != 0 && letter >> BITS_PER_LETTER == 0;
            key = (key << BITS_PER_LETTER) | letter;
        }
        if (packs) {
            return key;
        }
        // String.hashCode collides so easily that generated names could fill one run of slots.
        for (int i = 0; i < name.length(); i++) {
            key = (Long.rotateLeft(key, BITS_PER_LETTER) ^ name.charAt(i)) * GOLDEN_RATIO;
        }
        return key | Long.MIN_VALUE;
    }

    private static int home(long key, int mask) {
        return (int) (((key ^ (key >>> Integer.SIZE)) * GOLDEN_RATIO) >>> Integer.SIZE) & mask;
    }

    /** The slot that holds a name, or the free one where it belongs. */
    private int slotOf(String name, long key) {
        int mask = keys.length - 1;
        int slot = home(key, mask);
        while (keys[slot] != 0 && (keys[slot] != key || (key < 0 && !isNamed(slot, name)))) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean isNamed(int slot, String name) {
        return Signature.symbolOf(Objects.requireNonNull(meanings[slot])).name().equals(name);
    }

    /** Both arrays are made before anything changes, so running out of memory leaves the table whole. */
    private void grow() {
        long[] moreKeys = new long[2 * keys.length];
        @Nullable Object[] moreMeanings = new Object[moreKeys.length];
        int mask = moreKeys.length - 1;
        for (int old = 0; old < keys.length; old++) {
            if (keys[old] != 0) {
                int slot = home(keys[old], mask);
                while (moreKeys[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                moreKeys[slot] = keys[old];
                moreMeanings[slot] = meanings[old];
            }
        }
        keys = moreKeys;
        meanings = moreMeanings;
    }
}
