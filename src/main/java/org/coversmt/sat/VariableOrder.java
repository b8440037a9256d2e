package org.coversmt.sat;

import java.util.Arrays;
import java.util.BitSet;

/** Chooses decisions: the most active variable (VSIDS, on a binary heap), with the sign that it last had. */
final class VariableOrder {
    private static final double DECAY = 0.95;
    private static final double RESCALE_ABOVE = 1e100;
    private static final int NOT_IN_HEAP = -1;

    private double[] activities = new double[16];
    private int[] savedLits = new int[16];
    private int[] positions = new int[16];
    private int[] heap = new int[16];

    /** A passive variable is decided only when it is woken, and then once. */
    private boolean[] passive = new boolean[16];

    private final BitSet inputs = new BitSet();

    /** By literal, in how many given clauses it is, or was. */
    private int[] occurrences = new int[32];

    private int heapSize;
    private int variableCount;
    private double increment = 1;

    /** Adds the next variable. A small initial activity only breaks ties. */
    void addVariable(double activity, boolean isPassive) {
        int variable = variableCount++;
        if (variable == heap.length) {
            activities = Arrays.copyOf(activities, 2 * variable);
            savedLits = Arrays.copyOf(savedLits, 2 * variable);
            positions = Arrays.copyOf(positions, 2 * variable);
            heap = Arrays.copyOf(heap, 2 * variable);
            passive = Arrays.copyOf(passive, 2 * variable);
            occurrences = Arrays.copyOf(occurrences, 4 * variable);
        }
        passive[variable] = isPassive;
        inputs.clear(variable);
        occurrences[Literals.positive(variable)] = 0;
        occurrences[Literals.negate(Literals.positive(variable))] = 0;
        activities[variable] = activity;
        positions[variable] = NOT_IN_HEAP;
        unassigned(Literals.negate(Literals.positive(variable)));
    }

    void truncate(int count) {
        while (variableCount > count) {
            int position = positions[--variableCount];
            if (position != NOT_IN_HEAP) {
                removeAt(position);
            }
        }
    }

    void unassigned(int lit) {
        int variable = Literals.variable(lit);
        savedLits[variable] = lit;
        if (!passive[variable]) {
            wake(variable);
        }
    }

    void wake(int variable) {
        if (positions[variable] == NOT_IN_HEAP) {
            siftUp(variable, heapSize++);
        }
    }

    void activate(int variable) {
        passive[variable] = false;
        wake(variable);
    }

    boolean isPassive(int variable) {
        return passive[variable];
    }

    /** The literal to decide next, or none if every variable is assigned. */
    int next(byte[] values) {
        while (heapSize > 0) {
            int lit = savedLits[heap[0]];
            removeAt(0);
            if (values[lit] == Trail.UNASSIGNED) {
                return lit;
            }
        }
        return Literals.NONE;
    }

    void markInput(int variable) {
        inputs.set(variable);
    }

    void countOccurrence(int lit) {
        occurrences[lit]++;
    }

    boolean occurs(int lit) {
        return occurrences[lit] > 0;
    }

    /**
     * Puts the inputs first, oldest first, each with the sign that satisfies more clauses. That switches off as many constraints of a theory
     * as it can. Without inputs, nothing changes.
     */
    void startAfresh() {
        for (int variable = 0; variable < variableCount && !inputs.isEmpty(); variable++) {
            int lit = Literals.positive(variable);
            activities[variable] = increment * ((inputs.get(variable) ? 1 : 0) + 1.0 / (2 + variable));
            savedLits[variable] = Literals.withSign(
                    lit, inputs.get(variable) && occurrences[lit] > occurrences[Literals.negate(lit)]);
        }
        for (int position = heapSize / 2 - 1; position >= 0; position--) {
            siftDown(heap[position], position);
        }
    }

    void bump(int variable) {
        activities[variable] += increment;
        if (positions[variable] != NOT_IN_HEAP) {
            siftUp(variable, positions[variable]);
        }
    }

    void decay() {
        increment /= DECAY;
        if (increment > RESCALE_ABOVE) {
            for (int variable = 0; variable < variableCount; variable++) {
                activities[variable] /= RESCALE_ABOVE;
            }
            increment /= RESCALE_ABOVE;
        }
    }

    private void removeAt(int position) {
        positions[heap[position]] = NOT_IN_HEAP;
        int moved = heap[--heapSize];
        if (position < heapSize) {
            siftDown(moved, position);
            if (position > 0) {
                siftUp(moved, positions[moved]);
            }
        }
    }

    private void siftUp(int variable, int from) {
        double activity = activities[variable];
        int position = from;
        while (position > 0 && activities[heap[(position - 1) >> 1]] < activity) {
            int parent = (position - 1) >> 1;
            place(heap[parent], position);
            position = parent;
        }
        place(variable, position);
    }

    private void siftDown(int variable, int from) {
        double activity = activities[variable];
        int position = from;
        for (int child = 2 * position + 1; child < heapSize; child = 2 * position + 1) {
            if (child + 1 < heapSize && activities[heap[child + 1]] > activities[heap[child]]) {
                child++;
            }
            if (activities[heap[child]] <= activity) {
                break;
            }
            place(heap[child], position);
            position = child;
        }
        place(variable, position);
    }

    private void place(int variable, int position) {
        heap[position] = variable;
        positions[variable] = position;
    }
}
