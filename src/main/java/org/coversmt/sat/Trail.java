package org.coversmt.sat;

import java.util.Arrays;
import org.coversmt.support.collect.IntVector;

/** The partial assignment, in the order in which it was made, with the level and the reason of each variable. */
final class Trail {
    static final byte TRUE = 1;
    static final byte FALSE = -1;
    static final byte UNASSIGNED = 0;

    /** The reason of a decision, an assumption or a unit. Reasons from zero up are clauses. */
    static final int NO_REASON = -1;

    /** The reason of a literal that the theory implied and will explain on request. */
    static final int THEORY_REASON = -2;

    /** The same for the lazy theory. */
    static final int LAZY_REASON = -3;

    /** By literal, so that a look-up needs no sign arithmetic. */
    byte[] values = new byte[32];

    int[] levels = new int[16];
    int[] reasons = new int[16];
    int[] lits = new int[16];
    int size;

    /** Where each decision level begins in {@link #lits}. */
    final IntVector levelStarts = new IntVector();

    void ensureVariables(int count) {
        if (count > levels.length) {
            values = Arrays.copyOf(values, 4 * count);
            levels = Arrays.copyOf(levels, 2 * count);
            reasons = Arrays.copyOf(reasons, 2 * count);
            lits = Arrays.copyOf(lits, 2 * count);
        }
    }

    int level() {
        return levelStarts.size();
    }

    void assign(int lit, int reason) {
        values[lit] = TRUE;
        values[Literals.negate(lit)] = FALSE;
        levels[Literals.variable(lit)] = levelStarts.size();
        reasons[Literals.variable(lit)] = reason;
        lits[size++] = lit;
    }

    /** Unassigns the newest literal and returns it. */
    int retract() {
        int lit = lits[--size];
        values[lit] = UNASSIGNED;
        values[Literals.negate(lit)] = UNASSIGNED;
        return lit;
    }
}
