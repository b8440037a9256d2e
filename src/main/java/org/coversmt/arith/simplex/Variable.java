package org.coversmt.arith.simplex;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.number.LinearForm;
import org.jspecify.annotations.Nullable;

/** A variable of the simplex: an unknown of the problem, or a slack that stands for a sum of those. */
public final class Variable {
    /** The literal {@code atMost.lit} is positive, and {@code above.lit} is its negation. */
    record Atom(Bound atMost, Bound above) {}

    public final int number;
    public final boolean isInteger;

    /** For a slack, its sum, which has coprime integer coefficients. */
    public final @Nullable LinearForm definition;

    public final DeltaNumber value = new DeltaNumber();

    /** By ascending bound. */
    public final List<Atom> atoms = new ArrayList<>(2);

    @Nullable
    public Bound lower;

    @Nullable
    public Bound upper;

    /** The row in which it is basic. */
    @Nullable
    public Row row;

    // The rows that have it, with its place in each.
    Row[] column = new Row[2];
    int[] places = new int[2];
    public int columnSize;

    /** Scratch: its place in the row that is being rewritten, or -1. */
    int scatteredAt = -1;

    boolean awaitsRepair;

    /** Whether this is a slack without bounds whose row has been dropped. Its value is then stale until {@link Simplex#refresh}. */
    public boolean isDormant;

    /** The number of slacks whose sums have it. */
    public int mentions;

    Variable(int number, boolean isInteger, @Nullable LinearForm definition) {
        this.number = number;
        this.isInteger = isInteger;
        this.definition = definition;
    }

    @Nullable
    public Bound bound(boolean upward) {
        return upward ? upper : lower;
    }

    public boolean isFixed() {
        return lower != null && upper != null && lower.value.compareTo(upper.value) == 0;
    }

    /** About how far its bounds are apart. */
    public double width() {
        return lower == null || upper == null ? Double.POSITIVE_INFINITY : upper.approximate - lower.approximate;
    }

    public boolean canMove(boolean upward) {
        Bound limit = bound(upward);
        return limit == null || value.compareTo(limit.value) != 0;
    }

    @Nullable
    Bound violated() {
        return lower != null && lower.excludes(value) ? lower : upper != null && upper.excludes(value) ? upper : null;
    }

    /** The index of the first atom whose upper bound is at least the value. */
    int firstAtomFrom(DeltaNumber limit) {
        int low = 0;
        for (int high = atoms.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (atoms.get(middle).atMost().value.compareTo(limit) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
