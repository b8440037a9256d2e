package org.coversmt.arith.simplex;

import org.jspecify.annotations.Nullable;

/** What one literal says of one variable. The two bounds of an atom exclude each other and leave no value out. */
public final class Bound {
    public final Variable variable;
    public final boolean isUpper;
    public final DeltaNumber value;
    public final double approximate;
    public final int lit;

    /** While the bound is in force, the one that it replaced. */
    @Nullable
    Bound replaced;

    public Bound(Variable variable, boolean isUpper, DeltaNumber value, int lit) {
        this.variable = variable;
        this.isUpper = isUpper;
        this.value = value;
        this.approximate = value.real.get().approximate();
        this.lit = lit;
    }

    public boolean excludes(DeltaNumber candidate) {
        return isUpper ? candidate.compareTo(value) > 0 : candidate.compareTo(value) < 0;
    }
}
