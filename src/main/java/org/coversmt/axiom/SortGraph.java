package org.coversmt.axiom;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.jspecify.annotations.Nullable;

/** Sorts joined by the functions that lead from one to another. Without a cycle, there are finitely many terms. */
public final class SortGraph {
    private final Map<Sort, Map<Sort, Symbol>> edges = new LinkedHashMap<>();

    private final List<Sort> sources = new ArrayList<>();
    private final List<Sort> targets = new ArrayList<>();

    /** For each sort that an edge enters, the index of the first such edge. */
    private final Map<Sort, Integer> entering = new HashMap<>();

    /** Records that {@code function} makes a term of its range from one of sort {@code source}, and tells whether that is new. */
    public boolean add(Sort source, Symbol function) {
        return add(source, function, function.range());
    }

    /** The same for a sort that is the range, or a part of it. */
    boolean add(Sort source, Symbol function, Sort target) {
        if (source.isBool() || target.isBool() || edgesFrom(source).containsKey(target)) {
            return false;
        }
        edges.putIfAbsent(source, new LinkedHashMap<>());
        edgesFrom(source).put(target, function);
        entering.putIfAbsent(target, sources.size());
        sources.add(source);
        targets.add(target);
        return true;
    }

    public int size() {
        return sources.size();
    }

    /** Forgets all but the oldest edges. */
    public void truncate(int size) {
        while (sources.size() > size) {
            Sort source = sources.remove(sources.size() - 1);
            Sort target = targets.remove(targets.size() - 1);
            edgesFrom(source).remove(target);
            entering.remove(target, sources.size());
            if (edgesFrom(source).isEmpty()) {
                edges.remove(source);
            }
        }
    }

    /** Whether there is a path, which may be empty, from one sort to another.  */
    public boolean leads(Sort from, Sort to) {
        List<Sort> reached = new ArrayList<>(List.of(from));
        Set<Sort> seen = new HashSet<>(reached);
        for (int i = 0; i < reached.size() && entering.containsKey(to) && !seen.contains(to); i++) {
            for (Sort next : edgesFrom(reached.get(i)).keySet()) {
                if (seen.add(next)) {
                    reached.add(next);
                }
            }
        }
        return seen.contains(to);
    }

    /** A cycle, written as {@code f: S -> T, g: T -> S}, or null if there is none. */
    public @Nullable String cycle() {
        Set<Sort> finished = new HashSet<>();
        for (Sort start : edges.keySet()) {
            List<Sort> path = new ArrayList<>(List.of(start));
            Set<Sort> onPath = new HashSet<>(path);
            Deque<Iterator<Sort>> successors = new ArrayDeque<>();
            successors.push(edgesFrom(start).keySet().iterator());
            while (!successors.isEmpty()) {
                if (!successors.element().hasNext()) {
                    Sort done = path.remove(path.size() - 1);
                    onPath.remove(done);
                    finished.add(done);
                    successors.pop();
                    continue;
                }
                Sort next = successors.element().next();
                if (onPath.contains(next)) {
                    return describe(path.subList(path.indexOf(next), path.size()));
                }
                if (!finished.contains(next)) {
                    path.add(next);
                    onPath.add(next);
                    successors.push(edgesFrom(next).keySet().iterator());
                }
            }
        }
        return null;
    }

    private Map<Sort, Symbol> edgesFrom(Sort sort) {
        return edges.getOrDefault(sort, Map.of());
    }

    private String describe(List<Sort> cycle) {
        StringJoiner text = new StringJoiner(", ");
        for (int i = 0; i < cycle.size(); i++) {
            Sort target = cycle.get((i + 1) % cycle.size());
            Symbol function = Objects.requireNonNull(edgesFrom(cycle.get(i)).get(target));
            text.add(function + (function.domain().contains(cycle.get(i)) ? ": " : " of a term: ") + cycle.get(i)
                    + " -> " + target);
        }
        return text.toString();
    }
}
