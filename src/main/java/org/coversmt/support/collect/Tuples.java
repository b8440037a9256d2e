package org.coversmt.support.collect;

import java.util.Arrays;

/** Goes through the tuples of some choices and their prefixes, depth first, so that a prefix can rule out all that begin with it. */
public final class Tuples {
    private final int[] sizes;
    private final int[] choices;
    private int length;

    /** Starts at the empty prefix. Each place has as many choices as its size says. */
    public Tuples(int... sizes) {
        this.sizes = sizes;
        choices = new int[sizes.length];
    }

    /** Returns to the empty prefix, with so many choices in every place. */
    public void restart(int size) {
        Arrays.fill(sizes, size);
        length = 0;
    }

    /** Moves to the next prefix, which with {@code extend} may be a longer one. Returns false if there is none left. */
    public boolean advance(boolean extend) {
        if (extend && length < sizes.length) {
            choices[length++] = -1;
        }
        while (length > 0 && ++choices[length - 1] == sizes[length - 1]) {
            length--;
        }
        return length > 0;
    }

    public int length() {
        return length;
    }

    public boolean isComplete() {
        return length == sizes.length;
    }

    /** The choices, of which the first {@link #length} count. The array is not a copy. */
    public int[] choices() {
        return choices;
    }
}
