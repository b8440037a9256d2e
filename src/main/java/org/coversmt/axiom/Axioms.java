package org.coversmt.axiom;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.support.Rejection;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The background theory in force, as a stack.
 *
 * <p>A sort is <em>constrained</em> if its axioms must be instantiated on every term of the sort. One-variable axioms
 * and enumerations constrain their sorts. An undef axiom needs instances only where its function is applied, because
 * every other element can be sent to a spare one; but a constrained sort has no spare element, so an undef axiom into
 * it constrains its own sort in turn. Only axioms of constrained sorts make new terms, so only they must be acyclic.
 */
public final class Axioms {
    /**
     * A permanent axiom belongs to a global declaration, and outlives the level on which it was made. The sizes are
     * those that {@link #constraining} and the graph had before the axiom came.
     */
    private record Entry(
            Axiom axiom, boolean permanent, @Nullable Symbol skolemConstant, int constraining, int edges) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Map<Symbol, List<UndefAxiom>> undefByFunction = new HashMap<>();
    private final Map<Sort, List<Axiom>> undefByRange = new HashMap<>();
    private final Map<Sort, List<Axiom>> byConstrainedSort = new LinkedHashMap<>();

    /** The axioms of constrained sorts, in the order in which they came to be such. */
    private final List<Axiom> constraining = new ArrayList<>();

    private final SortGraph graph = new SortGraph();

    /** How many axioms fix each symbol. */
    private final Map<Symbol, Integer> fixed = new HashMap<>();

    /** Adds an axiom, or refuses it if instantiation would not end. */
    public void add(Axiom axiom) {
        add(axiom, false);
    }

    public void add(Axiom axiom, boolean permanent) {
        requireEnding(axiom);
        boolean constrains = !(axiom instanceof UndefAxiom undef)
                || byConstrainedSort.containsKey(undef.function().range());
        Symbol skolem = skolemConstant();
        for (Symbol symbol : axiom.fixedSymbols()) {
            skolem = symbol.role() == Symbol.Role.VARIABLE ? symbol : skolem;
            fixed.put(symbol, fixed.getOrDefault(symbol, 0) + 1);
        }
        entries.add(new Entry(axiom, permanent, skolem, constraining.size(), graph.size()));
        if (axiom instanceof UndefAxiom undef) {
            append(undefByRange, undef.function().range(), axiom);
            append(undefByFunction, undef.function(), undef);
        }
        String fault = constrains ? constrain(axiom) : null;
        if (fault != null) {
            removeLast();
            throw Rejection.unsupported(fault);
        }
    }

    /**
     * Constrains the sort of an axiom, and those that undef axioms lead from into it. Returns why that cannot be, if
     * so.
     */
    private @Nullable String constrain(Axiom axiom) {
        int first = constraining.size();
        List<Axiom> pending = new ArrayList<>(List.of(axiom));
        for (int i = 0; i < pending.size(); i++) {
            Axiom next = pending.get(i);
            if (!byConstrainedSort.containsKey(next.sort())) {
                pending.addAll(undefByRange.getOrDefault(next.sort(), List.of()));
            }
            append(byConstrainedSort, next.sort(), next);
            constraining.add(next);
        }
        for (Axiom added : constraining.subList(first, constraining.size())) {
            for (Symbol function : added.appliedFunctions()) {
                if (graph.add(added.sort(), function) && graph.leads(function.range(), added.sort())) {
                    return "the axioms would be cyclic (" + graph.cycle() + "), so their instantiation would not end";
                }
            }
        }
        return null;
    }

    public int size() {
        return entries.size();
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /** Drops all but the oldest axioms and the permanent ones. */
    public void truncate(int size) {
        if (size == entries.size()) {
            return;
        }
        List<Entry> removed = new ArrayList<>(entries.subList(size, entries.size()));
        while (entries.size() > size) {
            removeLast();
        }
        for (Entry entry : removed) {
            if (entry.permanent()) {
                add(entry.axiom(), true);
            }
        }
    }

    public Axioms copy() {
        Axioms copy = new Axioms();
        for (Entry entry : entries) {
            copy.add(entry.axiom());
        }
        return copy;
    }

    /** The variable of an existential quantifier that stood around some axiom, if there was one. */
    public @Nullable Symbol skolemConstant() {
        return entries.isEmpty() ? null : entries.get(entries.size() - 1).skolemConstant();
    }

    public List<Axiom> all() {
        List<Axiom> all = new ArrayList<>();
        for (Entry entry : entries) {
            all.add(entry.axiom());
        }
        return all;
    }

    /** The undef axioms that have been added since there were so many axioms. */
    List<UndefAxiom> undefSince(int size) {
        List<UndefAxiom> added = new ArrayList<>();
        for (Entry entry : entries.subList(size, entries.size())) {
            if (entry.axiom() instanceof UndefAxiom undef) {
                added.add(undef);
            }
        }
        return added;
    }

    /** The axioms that have come to constrain their sorts since there were so many axioms. */
    List<Axiom> constrainingSince(int size) {
        return size == entries.size()
                ? List.of()
                : constraining.subList(entries.get(size).constraining(), constraining.size());
    }

    public List<UndefAxiom> undefAxioms(Symbol function) {
        return undefByFunction.getOrDefault(function, List.of());
    }

    /** The axioms to instantiate on every term of a sort: none unless it is constrained. */
    public List<Axiom> elementAxioms(Sort sort) {
        return byConstrainedSort.getOrDefault(sort, List.of());
    }

    public Set<Sort> constrainedSorts() {
        return byConstrainedSort.keySet();
    }

    /** Whether a symbol cannot be eliminated. */
    public boolean fixes(Symbol symbol) {
        return fixed.containsKey(symbol);
    }

    private void removeLast() {
        Entry entry = entries.remove(entries.size() - 1);
        while (constraining.size() > entry.constraining()) {
            dropLast(
                    byConstrainedSort,
                    constraining.remove(constraining.size() - 1).sort());
        }
        graph.truncate(entry.edges());
        for (Symbol symbol : entry.axiom().fixedSymbols()) {
            int count = Objects.requireNonNull(fixed.remove(symbol));
            if (count > 1) {
                fixed.put(symbol, count - 1);
            }
        }
        if (entry.axiom() instanceof UndefAxiom undef) {

            dropLast(undefByFunction, undef.function());
            dropLast(undefByRange, undef.function().range());
        }
    }

    private static <K, V> void append(Map<K, List<V>> lists, K key, V value) {
        lists.putIfAbsent(key, new ArrayList<>());
        Objects.requireNonNull(lists.get(key)).add(value);
    }

    private static <K, V> void dropLast(Map<K, List<V>> lists, K key) {
        List<V> list = Objects.requireNonNull(lists.get(key));
        list.remove(list.size() - 1);
        if (list.isEmpty()) {
            lists.remove(key);
        }
    }

    /** Those that come with the sorts, and rest on no assertion. */
    public Axioms enumerations() {
        Axioms enumerations = new Axioms();
        for (Axiom axiom : all()) {
            if (axiom instanceof Enumeration) {
                enumerations.add(axiom);
            }
        }
        return enumerations;
    }

    /** The theories of arrays and datatypes make terms of the parts of a sort, and instances on those could make more. */
    private static void requireEnding(Axiom axiom) {
        if (axiom.sort().isStructured()) {
            throw Rejection.unsupported("an axiom over the sort " + axiom.sort() + " is not supported");
        }
        for (Symbol function : axiom.appliedFunctions()) {
            for (Sort part : function.range().isStructured() ? function.range().closure() : List.<Sort>of()) {
                if (part.isUninterpreted()) {
                    throw Rejection.unsupported("an axiom that applies " + function
                            + " to its variable is not supported, because the result has parts of the sort " + part);
                }
            }
        }
    }
}
