package org.coversmt.arith.integer;

import org.coversmt.arith.simplex.Simplex;
import org.coversmt.arith.simplex.Variable;
import org.coversmt.support.limit.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Branches on the integer that is nearest to a bound, slacks included. A small polytope leaves each of its constraints few values, however
 * many its unknowns have. That need not end on an unbounded problem, so it takes turns with the cuts, counted in ticks.
 */
final class SlackBranching {
    private static final long FIRST_TURN = 100_000;

    /** Cuts stay in the tableau and slow every later pivot, so their turns are this much shorter. */
    private static final int LONGER = 10;

    private static final int GROWTH = 4;

    private final Budget budget;
    private long length;
    private long end;
    private boolean isOn;

    SlackBranching(Budget budget) {
        this.budget = budget;
    }

    void reset() {
        length = 0;
        end = 0;
        isOn = false;
    }

    boolean isOn() {
        return isOn;
    }

    boolean hasTurn() {
        if (budget.ticks() >= end) {
            isOn = !isOn;
            length = Math.max(FIRST_TURN, isOn ? GROWTH * length : length);
            end = budget.ticks() + (isOn ? LONGER * length : length);
        }
        return isOn;
    }

    /** Among the integers that have a fractional value; null if none of them has a bound. */
    static @Nullable Variable nearestToBound(Simplex simplex) {
        Variable best = null;
        double least = Double.POSITIVE_INFINITY;
        for (Variable variable : simplex.variables) {
            if (variable.isInteger && !variable.value.isInteger()) {
                double value = variable.value.real.approximate();
                double distance = Math.min(
                        variable.lower == null ? Double.POSITIVE_INFINITY : value - variable.lower.approximate,
                        variable.upper == null ? Double.POSITIVE_INFINITY : variable.upper.approximate - value);
                if (distance < least) {
                    best = variable;
                    least = distance;
                }
            }
        }
        return best;
    }
}
