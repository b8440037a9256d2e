package org.coversmt.arith.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Meets all bounds on unknowns and on their differences at once, by shortest paths (Goldberg and Radzik). Pivots would fill the tableau
 * quadratically along a chain of such bounds.
 */
final class Differences {
    /** What the search has come to. */
    enum Outcome {
        MET,
        CONFLICT,
        GAVE_UP
    }

    private static final int MOST_PASSES = 12;
    private static final int MOST_SCANS_IN_A_PASS = 3;

    /** The value of {@code to} is at most that of {@code from} plus the length. */
    private record Arc(int from, int to, DeltaNumber length, int lit) {}

    private final Simplex simplex;
    private final Budget budget;

    /** The node that stands for zero, after those of the variables. */
    private final int origin;

    private final List<Arc> arcs = new ArrayList<>();
    private final int[] firstArc;
    private final IntVector nextArc = new IntVector();
    private final DeltaNumber[] heights;
    private final @Nullable Arc[] parents;
    private final DeltaNumber reach = new DeltaNumber();

    Differences(Simplex simplex, Budget budget) {
        this.simplex = simplex;
        this.budget = budget;
        origin = simplex.variables.size();
        firstArc = new int[origin + 1];
        Arrays.fill(firstArc, -1);
        parents = new Arc[origin + 1];
        heights = new DeltaNumber[origin + 1];
        for (int node = 0; node <= origin; node++) {
            heights[node] =
                    node == origin ? new DeltaNumber() : new DeltaNumber().set(simplex.variables.get(node).value);
        }
    }

    /** Whether every bound in force is on an unknown or on a difference of two. */
    static boolean suits(Simplex simplex) {
        for (Bound bound : simplex.asserted) {
            LinearForm sum = bound.variable.definition;
            if (sum != null
                    && (sum.size() != 2
                            || !sum.coefficient(0).isOne()
                            || !sum.coefficient(1).equals(Rational.MINUS_ONE))) {
                return false;
            }
        }
        return true;
    }

    /** On {@code MET} the unknowns have new values, which the slacks have yet to follow. */
    Outcome solve() {
        simplex.asserted.forEach(this::add);
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            budget.spend((origin + arcs.size()) / 4);
            IntVector order = finishingOrder();
            if (order.isEmpty()) {
                for (int node = 0; node < origin; node++) {
                    simplex.variables.get(node).value.setDifference(heights[node], heights[origin]);
                }
                return Outcome.MET;
            }
            int[] scans = new int[origin + 1];
            while (!order.isEmpty()) {
                relaxFrom(order.pop(), order, scans);
            }
            if (explainsCycle()) {
                return Outcome.CONFLICT;
            }
        }
        return Outcome.GAVE_UP;
    }

    private void add(Bound bound) {
        LinearForm sum = bound.variable.definition;
        int plus = sum == null ? bound.variable.number : sum.variable(0);
        int minus = sum == null ? origin : sum.variable(1);
        DeltaNumber length = new DeltaNumber();
        length.setDifference(
                bound.isUpper ? bound.value : heights[origin], bound.isUpper ? heights[origin] : bound.value);
        Arc arc = bound.isUpper ? new Arc(minus, plus, length, bound.lit) : new Arc(plus, minus, length, bound.lit);
        nextArc.add(firstArc[arc.from()]);
        firstArc[arc.from()] = arcs.size();
        arcs.add(arc);
    }

    /** Negative if an arc is violated, and zero if it is tight. */
    private int slack(Arc arc) {
        reach.set(heights[arc.from()]).add(arc.length());
        return reach.compareTo(heights[arc.to()]);
    }

    /** The nodes that violated arcs lead to along violated and tight ones, as a depth-first search leaves them. */
    private IntVector finishingOrder() {
        IntVector order = new IntVector();
        IntVector path = new IntVector();
        int[] cursors = firstArc.clone();
        BitSet seen = new BitSet();
        for (Arc start : arcs) {
            if (!seen.get(start.from()) && slack(start) < 0) {
                seen.set(start.from());
                path.add(start.from());
            }
            while (!path.isEmpty()) {
                int node = path.get(path.size() - 1);
                if (cursors[node] < 0) {
                    order.add(path.pop());
                    continue;
                }
                Arc arc = arcs.get(cursors[node]);
                cursors[node] = nextArc.get(cursors[node]);
                if (!seen.get(arc.to()) && slack(arc) <= 0) {
                    seen.set(arc.to());
                    path.add(arc.to());
                }
            }
        }
        return order;
    }

    /** The two sides of an equation have no right order, so a node that is lowered after its turn gets another at once. */
    private void relaxFrom(int node, IntVector pending, int[] scans) {
        scans[node]++;
        for (int index = firstArc[node]; index >= 0; index = nextArc.get(index)) {
            Arc arc = arcs.get(index);
            if (slack(arc) < 0) {
                heights[arc.to()].set(reach);
                parents[arc.to()] = arc;
                if (scans[arc.to()] > 0 && scans[arc.to()] < MOST_SCANS_IN_A_PASS) {
                    pending.add(arc.to());
                }
            }
        }
    }

    /** A cycle among the arcs that last lowered each node has a negative length, so its bounds cannot hold together. */
    private boolean explainsCycle() {
        int[] visitors = new int[origin + 1];
        for (int start = 0; start <= origin; start++) {
            int node = start;
            for (Arc arc = parents[node]; arc != null && visitors[node] == 0; arc = parents[node]) {
                visitors[node] = start + 1;
                node = arc.from();
            }
            if (visitors[node] == start + 1) {
                simplex.conflict.clear();
                for (int member = node;
                        visitors[member] > 0;
                        member = Objects.requireNonNull(parents[member]).from()) {
                    visitors[member] = 0;
                    simplex.conflict.add(Objects.requireNonNull(parents[member]).lit());
                }
                return true;
            }
        }
        return false;
    }
}
