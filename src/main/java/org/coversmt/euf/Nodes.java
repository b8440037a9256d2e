package org.coversmt.euf;

import java.util.Arrays;

/**
 * The nodes of the congruence graph, as parallel arrays. Every node has at most two arguments: a longer application
 * is a chain of nodes, and a unary one has {@link CongruenceClosure#TRUE}, which is always a root, on its right.
 */
final class Nodes {
    // Functions below zero are built in; the others are the caller's.
    static final int LEAF = -1;

    /** A leaf that is different from every other value, and always the root of its class. */
    static final int VALUE = -2;

    static final int EQUALITY = -3;

    /** Applies the partial application on its left to one more argument. */
    static final int NEXT_ARGUMENT = -4;

    private static final int[] NO_PARENTS = {};

    int count;
    int[] functions = {};
    int[] lefts = {};
    int[] rights = {};
    int[] roots = {};

    /** Links the members of each class in a ring. A class that joins a value keeps its own ring. */
    int[] nextMembers = {};

    int[] classSizes = {};

    /** By root that is no value: for each signature that has the class as an argument, at least one node with that signature. */
    int[][] parents = {};

    int[] parentCounts = {};

    int add(int function, int left, int right) {
        int node = count;
        if (node == roots.length) {
            grow(node + node / 2 + 32);
        }
        functions[node] = function;
        lefts[node] = left;
        rights[node] = right;
        roots[node] = node;
        nextMembers[node] = node;
        classSizes[node] = 1;
        parents[node] = NO_PARENTS;
        parentCounts[node] = 0;
        count++;
        return node;
    }

    void addParent(int root, int parent) {
        int size = parentCounts[root];
        if (size == parents[root].length) {
            parents[root] = Arrays.copyOf(parents[root], 2 * size + 2);
        }
        parents[root][size] = parent;
        parentCounts[root] = size + 1;
    }

    void reserve(int capacity) {
        if (capacity > roots.length) {
            grow(capacity);
        }
    }

    private void grow(int capacity) {
        functions = Arrays.copyOf(functions, capacity);
        lefts = Arrays.copyOf(lefts, capacity);
        rights = Arrays.copyOf(rights, capacity);
        roots = Arrays.copyOf(roots, capacity);
        nextMembers = Arrays.copyOf(nextMembers, capacity);
        classSizes = Arrays.copyOf(classSizes, capacity);
        parents = Arrays.copyOf(parents, capacity);
        parentCounts = Arrays.copyOf(parentCounts, capacity);
    }
}
