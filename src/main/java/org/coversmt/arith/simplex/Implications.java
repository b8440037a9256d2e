package org.coversmt.arith.simplex;

import java.util.Arrays;
import org.coversmt.sat.Literals;
import org.coversmt.sat.SatSolver;
import org.coversmt.support.collect.IntVector;

/** The literals that arithmetic has implied, each with its reasons, which are stored at once because rows change. */
public final class Implications {
    private final SatSolver sat;

    /** For each literal, the number of its reasons and then those. */
    private final IntVector reasons = new IntVector();

    private final IntVector waiting = new IntVector();

    // By variable: where its reasons are, and the last batch that had it.
    private int[] starts = new int[16];
    private long[] batches = new long[16];
    private long batch = 1;
    private int current;

    public Implications(SatSolver sat) {
        this.sat = sat;
    }

    /** Starts to imply a literal, unless its variable has a value or is about to get one. */
    public boolean begin(int lit) {
        int variable = Literals.variable(lit);
        if (variable >= starts.length) {
            starts = Arrays.copyOf(starts, 2 * variable);
            batches = Arrays.copyOf(batches, 2 * variable);
        }
        if (sat.isAssigned(lit) || batches[variable] == batch) {
            return false;
        }
        batches[variable] = batch;
        current = reasons.size();
        starts[variable] = current;
        reasons.add(0);
        waiting.add(lit);
        return true;
    }

    public void because(int lit) {
        reasons.add(lit);
        reasons.set(current, reasons.get(current) + 1);
    }

    public boolean hasWaiting() {
        return !waiting.isEmpty();
    }

    public void handOver(IntVector implied) {
        for (int i = 0; i < waiting.size(); i++) {
            implied.add(waiting.get(i));
        }
        dropWaiting();
    }

    public void explain(int lit, IntVector antecedents) {
        int start = starts[Literals.variable(lit)];
        for (int i = 1; i <= reasons.get(start); i++) {
            antecedents.add(reasons.get(start + i));
        }
    }

    public int mark() {
        return reasons.size();
    }

    public void undoTo(int mark) {
        reasons.truncate(mark);
        dropWaiting();
    }

    private void dropWaiting() {
        waiting.clear();
        batch++;
    }
}
