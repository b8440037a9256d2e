package org.coversmt.refine.array;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.refine.Candidate;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The classes of arrays, joined by the stores that lead from one to another. Two classes agree at an index if a path joins
 * them on which no store writes there.
 */
public final class StoreGraph {
    /** What is known of the elements of one class: some reads by their index, and the oldest constant array that it is joined to.
     * That one is the same for all classes that stores join, which must agree wherever nothing is read. */
    public record Contents(
            Map<Integer, Term> reads, @Nullable Term constant) {}

    private record Visit(int node, int index, boolean leaves) {}

    private final Candidate candidate;
    private final ListMap<Integer, Term> stores = new ListMap<>();
    private final ListMap<Integer, Term> reads = new ListMap<>();
    private final Map<Integer, Term> constants = new HashMap<>();

    public StoreGraph(Candidate candidate) {
        this.candidate = candidate;
        for (Term term : candidate.applications()) {
            if (term.has(Symbol.Role.STORE)) {
                stores.add(candidate.element(term), term);
                stores.add(candidate.element(term.arg(0)), term);
            } else if (term.has(Symbol.Role.SELECT)) {
                reads.add(candidate.element(term.arg(0)), term);
            } else if (term.has(Symbol.Role.CONSTANT_ARRAY)) {
                constants.putIfAbsent(candidate.element(term), term);
            }
        }
    }

    /** A store that is in the class of an array, or null if there is none. */
    public @Nullable Term storeThatIs(Term array) {
        for (Term store : stores.get(candidate.element(array))) {
            if (candidate.element(store) == candidate.element(array)) {
                return store;
            }
        }
        return null;
    }

    private int across(Term store, int node) {
        return candidate.element(candidate.element(store) == node ? store.arg(0) : store);
    }

    /**
     * The classes that stores lead to from one, each with the store by which it was reached; the first has its own term
     * there. No store on the way writes at the {@code avoided} index, unless that is negative.
     */
    Map<Integer, Term> reach(Term array, int avoided) {
        Map<Integer, Term> reached = new LinkedHashMap<>(Map.of(candidate.element(array), array));
        IntVector queue = new IntVector();
        queue.add(candidate.element(array));
        for (int i = 0; i < queue.size(); i++) {
            for (Term store : stores.get(queue.get(i))) {
                int next = across(store, queue.get(i));
                if (candidate.element(store.arg(1)) != avoided && reached.putIfAbsent(next, store) == null) {
                    queue.add(next);
                }
            }
        }
        candidate.budget().spend(queue.size());
        return reached;
    }

    /** The stores from one array to another that has been reached from it. The list gets the equations that link them. */
    List<Term> path(Term from, Term to, Map<Integer, Term> reached, List<Term> links) {
        List<Term> path = new ArrayList<>();
        Term current = to;
        while (candidate.element(current) != candidate.element(from)) {
            Term store = Objects.requireNonNull(reached.get(candidate.element(current)));
            boolean downwards = candidate.element(store) == candidate.element(current);
            links.add(candidate.terms().equal(current, downwards ? store : store.arg(0)));
            current = downwards ? store.arg(0) : store;
            path.add(store);
        }
        links.add(candidate.terms().equal(current, from));
        return path;
    }

    /** One walk finds the reads whose index no store on the way writes. Only a cycle can leave a second way to a read. */
    public Contents contents(Term array) {
        Map<Integer, Term> visible = new LinkedHashMap<>();
        Map<Integer, List<Term>> hidden = new LinkedHashMap<>();
        Map<Integer, Integer> written = new HashMap<>();
        Set<Integer> seen = new HashSet<>();
        Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(candidate.element(array), -1, false)));
        Term constant = null;
        int ends = 0;
        while (!pending.isEmpty()) {
            Visit visit = pending.pop();
            if (visit.leaves) {
                written.merge(visit.index, -1, Integer::sum);
            } else if (seen.add(visit.node)) {
                written.merge(visit.index, 1, Integer::sum);
                pending.push(new Visit(visit.node, visit.index, true));
                Term here = constants.get(visit.node);
                constant = constant == null || (here != null && here.id() < constant.id()) ? here : constant;
                for (Term read : reads.get(visit.node)) {
                    int index = candidate.element(read.arg(1));
                    if (written.getOrDefault(index, 0) == 0) {
                        visible.putIfAbsent(index, read);
                    } else {
                        hidden.computeIfAbsent(index, unused -> new ArrayList<>())
                                .add(read);
                    }
                }
                stores.get(visit.node)
                        .forEach(store -> pending.push(
                                new Visit(across(store, visit.node), candidate.element(store.arg(1)), false)));
                ends += stores.get(visit.node).size();
            }
        }
        candidate.budget().spend(seen.size());
        if (ends >= 2 * seen.size()) {
            hidden.keySet().removeAll(visible.keySet());
            hidden.forEach((index, others) -> {
                Map<Integer, Term> reached = reach(array, index);
                others.stream()
                        .filter(read -> reached.containsKey(candidate.element(read.arg(0))))
                        .findFirst()
                        .ifPresent(read -> visible.put(index, read));
            });
        }
        return new Contents(visible, constant);
    }
}
