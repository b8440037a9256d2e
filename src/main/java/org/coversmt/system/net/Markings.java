package org.coversmt.system.net;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;
import org.coversmt.system.graph.Edge;

/** The markings that the tokens allow, whatever the guards, in the order of their distance from the first. Those that have not been explored have no edges. */
public final class Markings {
    /** How far back a marking is compared with those that led to it. Without a bound, a long chain would take quadratic time. */
    private static final int MOST_ANCESTORS = 256;

    private final Net net;
    private final List<IntTuple> markings = new ArrayList<>();
    private final Map<IntTuple, Integer> numbers = new HashMap<>();
    private final List<List<Edge>> into = new ArrayList<>();
    private final List<Edge> edges = new ArrayList<>();
    private final IntVector distances = new IntVector();
    private final IntVector parents = new IntVector();
    private int explored;
    private int growingPlace = -1;

    public Markings(Net net) {
        this.net = net;
        numberOf(net.initial(), -1);
    }

    /** Explores until there are no more, or so many. */
    public void explore(int most, Budget budget) {
        for (; explored < Math.min(most, markings.size()); explored++) {
            budget.spend(net.transitions().size());
            for (Net.Event transition : net.transitions()) {
                IntTuple after = transition.fired(markings.get(explored));
                if (after != null) {
                    Edge edge = new Edge(explored, transition.move(), numberOf(after, explored));
                    edges.add(edge);
                    into.get(edge.to()).add(edge);
                }
            }
        }
    }

    private int numberOf(IntTuple marking, int parent) {
        Integer known = numbers.putIfAbsent(marking, markings.size());
        if (known != null) {
            return known;
        }
        markings.add(marking);
        into.add(new ArrayList<>());
        distances.add(parent < 0 ? 0 : distances.get(parent) + 1);
        parents.add(parent);
        int nearest = distances.get(markings.size() - 1) - MOST_ANCESTORS;
        for (int earlier = parent;
                growingPlace < 0 && earlier >= 0 && distances.get(earlier) >= nearest;
                earlier = parents.get(earlier)) {
            IntTuple before = markings.get(earlier);
            if (Net.exceeds(marking, before)) {
                growingPlace = IntStream.range(0, marking.size())
                        .filter(place -> marking.get(place) > before.get(place))
                        .findFirst()
                        .orElseThrow();
            }
        }
        return markings.size() - 1;
    }

    public int size() {
        return markings.size();
    }

    /** The number of those that have their edges. They come first. */
    public int explored() {
        return explored;
    }

    public IntTuple get(int node) {
        return markings.get(node);
    }

    /** The number of a marking, or -1 if it has not been met. */
    public int find(IntTuple marking) {
        return numbers.getOrDefault(marking, -1);
    }

    public List<Edge> edges() {
        return edges;
    }

    public List<Edge> into(int node) {
        return into.get(node);
    }

    public int distance(int node) {
        return distances.get(node);
    }

    /** A place in which some transitions pile up tokens unless guards or inhibitors stop them, or -1 if none has been seen. */
    public int growingPlace() {
        return growingPlace;
    }
}
