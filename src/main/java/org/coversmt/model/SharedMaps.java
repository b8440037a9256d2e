package org.coversmt.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Maps from small numbers to others, as Braun trees that share their parts. Equal maps have the same number, and
 * changing one entry makes a logarithmic number of nodes. The recursion is over the bits of a key.
 */
final class SharedMaps {
    static final int EMPTY = 0;
    static final int ABSENT = -1;

    /** The value at key zero, the maps of the odd and of the other even keys, and the count of all entries. */
    private record Node(int value, int odd, int even, int size) {}

    private final List<Node> nodes = new ArrayList<>(List.of(new Node(ABSENT, EMPTY, EMPTY, 0)));
    private final Map<Node, Integer> numbers = new HashMap<>(Map.of(nodes.get(EMPTY), EMPTY));

    int size(int map) {
        return nodes.get(map).size;
    }

    int get(int map, int key) {
        Node node = nodes.get(map);
        return key == 0 ? node.value : get(key % 2 == 1 ? node.odd : node.even, (key - 1) / 2);
    }

    /** The map with another value at a key, or with {@link #ABSENT} none. */
    int put(int map, int key, int value) {
        Node old = nodes.get(map);
        int own = key == 0 ? value : old.value;
        int odd = key % 2 == 1 ? put(old.odd, (key - 1) / 2, value) : old.odd;
        int even = key > 0 && key % 2 == 0 ? put(old.even, (key - 1) / 2, value) : old.even;
        return node(own, odd, even);
    }

    /** The map from each place of a row to what stands there, without the places of one value. */
    int of(int[] row, int omitted) {
        return of(row, omitted, 0, 1);
    }

    private int of(int[] row, int omitted, int first, int stride) {
        return first >= row.length
                ? EMPTY
                : node(
                        row[first] == omitted ? ABSENT : row[first],
                        of(row, omitted, first + stride, 2 * stride),
                        of(row, omitted, first + 2 * stride, 2 * stride));
    }

    private int node(int own, int odd, int even) {
        Node node = new Node(own, odd, even, (own == ABSENT ? 0 : 1) + size(odd) + size(even));
        Integer known = numbers.putIfAbsent(node, nodes.size());
        if (known == null) {
            nodes.add(node);
        }
        return known == null ? nodes.size() - 1 : known;
    }

    Map<Integer, Integer> all(int map) {
        Map<Integer, Integer> entries = new TreeMap<>();
        collect(map, 0, 1, entries);
        return entries;
    }

    private void collect(int map, int first, int stride, Map<Integer, Integer> into) {
        if (map != EMPTY) {
            Node node = nodes.get(map);
            if (node.value != ABSENT) {
                into.put(first, node.value);
            }
            collect(node.odd, first + stride, 2 * stride, into);
            collect(node.even, first + 2 * stride, 2 * stride, into);
        }
    }
}
