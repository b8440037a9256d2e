package org.coversmt.refine.value;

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
import org.coversmt.number.Rational;
import org.coversmt.refine.Candidate;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Constructor;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;

/**
 * Gives different values to the classes of datatypes that are recursive together. A class with a constructor has its
 * value once its fields do. One without tries new values in turn; only finitely many of them can cause a collision.
 */
final class DatatypeValues {
    /** A field through which a value of a recursive sort grows. */
    private record Step(Constructor constructor, int field) {}

    private final Candidate candidate;
    private final Valuation valuation;
    private final Map<Integer, Term> built;
    private final ListMap<Integer, Integer> users = new ListMap<>();
    private final Set<List<Object>> taken = new HashSet<>();
    private final Map<Sort, List<Integer>> offered = new HashMap<>();

    DatatypeValues(Candidate candidate, Valuation valuation, Map<Integer, Term> built) {
        this.candidate = candidate;
        this.valuation = valuation;
        this.built = built;
    }

    /** The terms have sorts of one rank, and the classes of lower ones are in the map already. */
    void assign(List<Term> members, Map<Integer, Integer> byClass) {
        Map<Integer, Term> classes = new LinkedHashMap<>();
        members.forEach(term -> classes.putIfAbsent(candidate.element(term), term));
        for (int node : classes.keySet()) {
            for (Term field : built.containsKey(node) ? built.get(node).args() : List.<Term>of()) {
                if (field.sort().isDatatype()) {
                    users.add(candidate.element(field), node);
                }
            }
        }
        classes.forEach((node, term) -> {
            if (isReady(node, byClass) && !settle(node, term.sort(), valueOf(node), byClass)) {
                throw new IllegalStateException("two classes are built of the same parts");
            }
        });
        classes.forEach((node, term) -> {
            boolean settled = built.containsKey(node);
            while (!settled) {
                settled = settle(node, term.sort(), another(term.sort()), byClass);
            }
        });
    }

    private boolean isReady(int node, Map<Integer, Integer> byClass) {
        Term term = built.get(node);
        return term != null
                && !byClass.containsKey(node)
                && term.args().stream()
                        .allMatch(field -> !field.sort().isDatatype() || byClass.containsKey(candidate.element(field)));
    }

    private int valueOf(int node) {
        Term term = Objects.requireNonNull(built.get(node));
        return candidate
                .values()
                .build(
                        term.sort().datatype().of(term.symbol()),
                        term.args().stream().mapToInt(valuation::of).toArray());
    }

    /** Gives a class a value, and theirs to all that waited for it; on a collision it takes them all back. */
    private boolean settle(int first, Sort sort, int value, Map<Integer, Integer> byClass) {
        List<Integer> nodes = new ArrayList<>(List.of(first));
        List<List<Object>> claimed = new ArrayList<>();
        byClass.put(first, value);
        for (int i = 0; i < nodes.size(); i++) {
            candidate.budget().spend(1);
            int node = nodes.get(i);
            List<Object> claim = List.of(
                    i == 0 ? sort : Objects.requireNonNull(built.get(node)).sort(),
                    Objects.requireNonNull(byClass.get(node)));
            if (!taken.add(claim)) {
                nodes.forEach(byClass::remove);
                claimed.forEach(taken::remove);
                return false;
            }
            claimed.add(claim);
            for (int user : users.get(node)) {
                if (isReady(user, byClass)) {
                    byClass.put(user, valueOf(user));
                    nodes.add(user);
                }
            }
        }
        return true;
    }

    /** The next of an endless row of different values of a recursive sort: ever deeper, or with ever greater numbers. */
    private int another(Sort sort) {
        List<Integer> row = offered.computeIfAbsent(sort, unused -> new ArrayList<>());
        List<Step> cycle = row.isEmpty() ? List.of() : cycle(sort);
        boolean counts = cycle.stream()
                .anyMatch(step -> step.constructor.symbol().domain().stream().anyMatch(Sort::isNumeric));
        int value = row.isEmpty() || counts ? 0 : row.get(row.size() - 1);
        for (Step step : cycle) {
            int number = candidate.numbers().element(Rational.of(row.size() - 1L));
            int[] fields = step.constructor.symbol().domain().stream()
                    .mapToInt(field -> field.isNumeric() ? number : 0)
                    .toArray();
            fields[step.field] = value;
            value = candidate.values().build(step.constructor, fields);
        }
        row.add(value);
        return value;
    }

    /** A shortest way from a sort back to itself, innermost step first. */
    private static List<Step> cycle(Sort sort) {
        Map<Sort, Step> reachedBy = new HashMap<>();
        Deque<Sort> pending = new ArrayDeque<>(List.of(sort));
        while (!reachedBy.containsKey(sort)) {
            for (Constructor constructor : pending.remove().datatype().constructors()) {
                for (int i = 0; i < constructor.selectors().size(); i++) {
                    Sort field = constructor.symbol().domain().get(i);
                    if (field.isDatatype() && reachedBy.putIfAbsent(field, new Step(constructor, i)) == null) {
                        pending.add(field);
                    }
                }
            }
        }
        List<Step> cycle = new ArrayList<>();
        Sort inner = sort;
        do {
            cycle.add(Objects.requireNonNull(reachedBy.get(inner)));
            inner = cycle.get(cycle.size() - 1).constructor.symbol().range();
        } while (inner != sort);
        return cycle;
    }
}
