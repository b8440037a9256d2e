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

    private static final int MOST_WITHOUT_PAGES = 32;
    private static final byte[][] NO_PAGES = {};

    private byte[] @Nullable [] pages = NO_PAGES;

    /** The first few entries, since even a list of pages grows with the formula beside the query. Null once there are pages. */
    private @Nullable TermIntMap few = new TermIntMap();

    public int get(Term term) {
        if (few != null) {
            return Math.max(few.get(term), 0);
        }
        int number = term.id() >> PAGE_BITS;
        byte[] page = number < pages.length ? pages[number] : null;
        return page == null ? 0 : page[term.id() & PAGE_MASK];
    }

    /** The value must not be negative. */
    public void put(Term term, int value) {
        TermIntMap first = few;
        if (first != null && first.size() < MOST_WITHOUT_PAGES && !first.contains(term)) {
            first.put(term, value);
            return;
        }
        few = null;
        for (int index = 0; first != null && index < first.size(); index++) {
            putOnPage(first.key(index), first.value(index));
        }
        putOnPage(term, value);
    }

    private void putOnPage(Term term, int value) {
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
