package org.coversmt.euf;

import java.util.Arrays;
import org.coversmt.support.collect.IntVector;

/**
 * One edge for each merge, between the two nodes that caused it (Nieuwenhuis and Oliveras). The path between two
 * nodes never changes while they stay equal, so an explanation asked for late still uses only earlier literals.
 */
final class ProofForest {
    // An edge's reason is a literal from zero up, or one of these.

    /** The arguments of the two nodes are equal, in order. */
    static final int CONGRUENT = -1;

    /** The nodes are equalities whose sides are equal crosswise. */
    static final int CROSSWISE = -2;

    /** An equality is true because its sides are equal. */
    static final int SIDES_EQUAL = -3;

    /** An equality is false because its sides are equal to different values. */
    static final int SIDES_APART = -4;

    /** Less the node of an equality: the nodes are the sides of that equality, and it is true. */
    static final int SIDES_OF = -5;

    private static final int NO_NODE = -1;

    private final Nodes nodes;
    private final IntVector pendingPairs = new IntVector();
    private int[] targets = {};
    private int[] reasons = {};

    /** By absorbed root, the two ends of the edge of that merge. */
    private int[] ends = {};

    private long[] ancestorStamps = {};
    private long[] edgeStamps = {};
    private long stamp;

    ProofForest(Nodes nodes) {
        this.nodes = nodes;
    }

    void addNode(int node) {
        if (node == targets.length) {
            targets = Arrays.copyOf(targets, nodes.roots.length);
            reasons = Arrays.copyOf(reasons, nodes.roots.length);
            ends = Arrays.copyOf(ends, 2 * nodes.roots.length);
        }
        targets[node] = NO_NODE;
    }

    /** Adds an edge, after turning the tree of {@code from}, the smaller one, so that it hangs from that node. */
    void link(int absorbed, int from, int to, int reason) {
        ends[2 * absorbed] = from;
        ends[2 * absorbed + 1] = to;
        int node = from;
        int target = to;
        int edgeReason = reason;
        while (node != NO_NODE) {
            int oldTarget = targets[node];
            int oldReason = reasons[node];
            targets[node] = target;
            reasons[node] = edgeReason;
            target = node;
            edgeReason = oldReason;
            node = oldTarget;
        }
    }

    /** Removes the edge by which a root was absorbed, whichever way later links have turned it. */
    void unlink(int absorbed) {
        int first = ends[2 * absorbed];
        int second = ends[2 * absorbed + 1];
        targets[targets[first] == second ? first : second] = NO_NODE;
    }

    /** Asks for the next explanation to show why two nodes are equal. */
    void request(int first, int second) {
        if (first != second) {
            pendingPairs.add(first, second);
        }
    }

    /** Explains one edge, in the forest or not: adds its literal, or requests the equalities that it rests on. */
    void explainEdge(int first, int second, int reason, IntVector lits) {
        if (reason >= 0) {
            lits.add(reason);
            return;
        }
        int[] lefts = nodes.lefts;
        int[] rights = nodes.rights;
        int equality = Math.max(first, second);
        switch (reason) {
            case CONGRUENT -> {
                request(lefts[first], lefts[second]);
                request(rights[first], rights[second]);
            }
            case CROSSWISE -> {
                request(lefts[first], rights[second]);
                request(rights[first], lefts[second]);
            }
            case SIDES_EQUAL -> request(lefts[equality], rights[equality]);
            case SIDES_APART -> {
                request(lefts[equality], nodes.roots[lefts[equality]]);
                request(rights[equality], nodes.roots[rights[equality]]);
            }
            default -> request(SIDES_OF - reason, CongruenceClosure.TRUE);
        }
    }

    /** Adds the literals behind everything that has been requested. Each edge is explained once. */
    void explainRequests(IntVector lits) {
        if (edgeStamps.length < nodes.count) {
            edgeStamps = new long[targets.length];
            ancestorStamps = new long[targets.length];
        }
        long explanation = ++stamp;
        while (!pendingPairs.isEmpty()) {
            int first = pendingPairs.pop();
            int second = pendingPairs.pop();
            int ancestor = commonAncestor(first, second);
            explainPath(first, ancestor, explanation, lits);
            explainPath(second, ancestor, explanation, lits);
        }
    }

    private int commonAncestor(int first, int second) {
        long search = ++stamp;
        for (int node = first; node != NO_NODE; node = targets[node]) {
            ancestorStamps[node] = search;
        }
        int ancestor = second;
        while (ancestorStamps[ancestor] != search) {
            ancestor = targets[ancestor];
        }
        return ancestor;
    }

    private void explainPath(int from, int ancestor, long explanation, IntVector lits) {
        for (int node = from; node != ancestor; node = targets[node]) {
            if (edgeStamps[node] != explanation) {
                edgeStamps[node] = explanation;
                explainEdge(node, targets[node], reasons[node], lits);
            }
        }
    }
}
