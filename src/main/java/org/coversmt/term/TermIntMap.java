package org.coversmt.term;

import java.util.Arrays;
import java.util.List;

/**
 * A map from live terms to ints that numbers its keys in the order of their arrival and can forget the newest.
 * Its size follows its contents, not the factory's, so a small query stays cheap beside a large formula.
 */
public final class TermIntMap {
    /** What {@link #get} and {@link #indexOf} give for a term that is not a key. */
    public static final int ABSENT = -1;

    private static final int STRIDE = 3;
    private static final int ID = 0;
    private static final int VALUE = 1;
    private static final int NEXT = 2;

    /* Very many maps stay empty or tiny, so they begin with arrays that all share and none writes to. */
    private static final Term[] NO_KEYS = {};
    private static final int[] NO_LINKS = {0};
    private static final int FIRST_CAPACITY = 8;

    private Term[] keys = NO_KEYS;
    private int[] entries = NO_LINKS;

    /** Chains of indexes plus one, newest first. */
    private int[] buckets = NO_LINKS;

    private int bucketBits;

    /** While no key has an id beyond the buckets, a bucket has one key, and a look-up need not visit it. */
    private int largestId;

    private int size;

    public int size() {
        return size;
    }

    public Term key(int index) {
        return keys[index];
    }

    public int value(int index) {
        return entries[index * STRIDE + VALUE];
    }

    /** The keys as they are now, oldest first. */
    public List<Term> keys() {
        return Arrays.asList(keys).subList(0, size);
    }

    public int indexOf(Term term) {
        int id = term.id();
        int link = buckets[bucket(id)];
        if (largestId < buckets.length) {
            return id <= largestId ? link - 1 : ABSENT;
        }
        while (link != 0 && entries[(link - 1) * STRIDE + ID] != id) {
            link = entries[(link - 1) * STRIDE + NEXT];
        }
        return link - 1;
    }

    public boolean contains(Term term) {
        return indexOf(term) != ABSENT;
    }

    public int get(Term term) {
        int index = indexOf(term);
        return index == ABSENT ? ABSENT : value(index);
    }

    /** Adds a term that is not a key yet. */
    public void put(Term term, int value) {
        if (size == keys.length) {
            grow(Math.max(FIRST_CAPACITY, size < 4 * FIRST_CAPACITY ? 4 * size : 2 * size));
        }
        largestId = Math.max(largestId, term.id());
        keys[size] = term;
        entries[size * STRIDE + ID] = term.id();
        entries[size * STRIDE + VALUE] = value;
        link(size++);
    }

    /** The index of a term, which becomes a key if it is not one. */
    public int number(Term term) {
        int index = indexOf(term);
        if (index != ABSENT) {
            return index;
        }
        put(term, 0);
        return size - 1;
    }

    /** Uses the map as a set, and tells whether the term is new. */
    public boolean add(Term term) {
        int sizeBefore = size;
        return number(term) == sizeBefore;
    }

    /** Makes room for this many keys in all. */
    public void reserve(int capacity) {
        if (capacity > keys.length) {
            grow(Math.max(FIRST_CAPACITY, capacity));
        }
    }

    public void truncate(int newSize) {
        for (int index = size - 1; index >= newSize; index--) {
            buckets[bucket(entries[index * STRIDE + ID])] = entries[index * STRIDE + NEXT];
        }
        Arrays.fill(keys, newSize, size, null);
        size = newSize;
    }

    private int bucket(int id) {
        return (id + (id >>> bucketBits) * 0x9E3779B1) & (buckets.length - 1);
    }

    private void link(int index) {
        int bucket = bucket(entries[index * STRIDE + ID]);
        entries[index * STRIDE + NEXT] = buckets[bucket];
        buckets[bucket] = index + 1;
    }

    private void grow(int capacity) {
        Term[] moreKeys = new Term[capacity];
        System.arraycopy(keys, 0, moreKeys, 0, size);
        keys = moreKeys;
        entries = Arrays.copyOf(entries, capacity * STRIDE);
        buckets = new int[4 * Integer.highestOneBit(capacity - 1)];
        bucketBits = Integer.numberOfTrailingZeros(buckets.length);
        for (int index = 0; index < size; index++) {
            link(index);
        }
    }
}
