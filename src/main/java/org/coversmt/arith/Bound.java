package org.coversmt.arith;

import org.jspecify.annotations.Nullable;

/** What one literal says of one variable. The two bounds of an atom exclude each other and leave no value out. */
final class Bound {
    final Variable variable;
    final boolean isUpper;
    final DeltaNumber value;
    final double approximate;
    final int lit;

    /** While the bound is in force, the one that it replaced. */
    @Nullable
    Bound replaced;

    Bound(Variable variable, boolean isUpper, DeltaNumber value, int lit) {
        this.variable = variable;
        this.isUpper = isUpper;
        this.value = value;
        this.approximate = value.real.get().approximate();
        this.lit = lit;
    }

    boolean excludes(DeltaNumber candidate) {
        return isUpper ? candidate.compareTo(value) > 0 : candidate.compareTo(value) < 0;
    }
}
