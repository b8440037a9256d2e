package org.coversmt.support.collect;

/** Disjoint sets over the naturals, without undo. The least member of a set represents it. */
public final class UnionFind {
    private final IntVector parents = new IntVector();

    public int find(int item) {
        while (parents.size() <= item) {
            parents.add(parents.size());
        }
        int current = item;
        while (parents.get(current) != current) {
            int grandparent = parents.get(parents.get(current));
            parents.set(current, grandparent);
            current = grandparent;
        }
        return current;
    }

    public void union(int first, int second) {
        int firstRoot = find(first);
        int secondRoot = find(second);
        parents.set(Math.max(firstRoot, secondRoot), Math.min(firstRoot, secondRoot));
    }

    public void clear() {
        parents.clear();
    }
}
