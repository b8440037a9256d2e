package org.coversmt.term;

import java.util.Map;
import java.util.Objects;
import org.coversmt.support.Rejection;

/** The words of one width, {@code (_ BitVec n)}. The sort is finite, and no model can give it further elements. */
public final class WordSort extends Sort {
    public static final int MOST_BITS = 1 << 16;
    /** Up to this width, the values of a word are gone through one by one where nothing better is known. */
    public static final int MOST_BITS_TO_LIST = 8;

    private static final Map<Integer, WordSort> BY_WIDTH = new java.util.concurrent.ConcurrentHashMap<>();

    private final int width;

    private WordSort(int width) {
        super("(_ BitVec " + width + ")", Family.WORD, TIMELESS);
        this.width = width;
    }

    /** The one sort of a width. The solver's own terms may be wider than {@link #checked} lets a user's be. */
    public static Sort of(int width) {
        WordSort known = BY_WIDTH.get(width);
        if (known == null) {
            if (width < 1) {
                throw new IllegalStateException("a word of " + width + " bits");
            }
            WordSort made = new WordSort(width);
            known = Objects.requireNonNullElse(BY_WIDTH.putIfAbsent(width, made), made);
        }
        return known;
    }

    /** A width that a user has asked for, or a refusal. */
    public static int checked(long width) {
        if (width < 1) {
            throw Rejection.invalid("a bit-vector must have at least one bit");
        }
        if (width > MOST_BITS) {
            throw Rejection.unsupported("a bit-vector may have at most " + MOST_BITS + " bits");
        }
        return (int) width;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public boolean hasValues() {
        return true;
    }
}
