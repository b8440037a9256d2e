package org.coversmt.term;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A byte for each live term, zero at first. It is indexed by id, so that it fits the cache for millions of terms, and
 * comes in pages, so that a small query beside a large formula stays cheap.
 */
public final class TermByteMap {
    private static final int PAGE_BITS = 9;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

    private byte[] @Nullable [] pages = new byte[1][];

    public int get(Term term) {
        int number = term.id() >> PAGE_BITS;
        byte[] page = number < pages.length ? pages[number] : null;
        return page == null ? 0 : page[term.id() & PAGE_MASK];
    }

    public void put(Term term, int value) {
        int number = term.id() >> PAGE_BITS;
        if (number >= pages.length) {
            pages = Arrays.copyOf(pages, Math.max(number + 1, 2 * pages.length));
        }
        byte[] page = pages[number];
        if (page == null) {
            page = new byte[PAGE_MASK + 1];
            pages[number] = page;
        }
        page[term.id() & PAGE_MASK] = (byte) value;
    }
}
