package org.coversmt.theory;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.support.Rejection;
import org.coversmt.term.Sort;
import org.coversmt.term.SortGraph;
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
    /** A permanent axiom belongs to a global declaration, and outlives the level on which it was made. */
    private record Entry(
            Axiom axiom,
            boolean permanent,
            long version,
            @Nullable Symbol skolemConstant) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Map<Symbol, List<UndefAxiom>> undefByFunction = new HashMap<>();
    private Map<Sort, List<Axiom>> byConstrainedSort = Map.of();
    private final List<UndefAxiom> repeatedUndef = new ArrayList<>();
    private long versionsUsed;

    /** Adds an asserted axiom, or refuses it if instantiation would not end. */
    public void add(Axiom axiom) {
        add(axiom, false, true);
    }

    /** Adds the axiom of a symbol or sort that has just been declared, and so occurs in no formula yet. */
    public void addForDeclaration(Axiom axiom, boolean permanent) {
        add(axiom, permanent, false);
    }

    private void add(Axiom axiom, boolean permanent, boolean concernsOldTerms) {
        boolean constrains = constrains(axiom);
        Symbol skolem = skolemConstant();
        for (Symbol symbol : axiom.fixedSymbols()) {
            skolem = symbol.role() == Symbol.Role.VARIABLE ? symbol : skolem;
        }
        entries.add(new Entry(axiom, permanent, constrains || concernsOldTerms ? ++versionsUsed : version(), skolem));
        if (axiom instanceof UndefAxiom undef) {
            undefByFunction.putIfAbsent(undef.function(), new ArrayList<>());
            List<UndefAxiom> siblings = undefAxioms(undef.function());
            siblings.add(undef);
            if (siblings.size() > 1) {
                repeatedUndef.add(undef);
            }
        }
        if (constrains) {
            findConstrainedSorts();
            String cycle = cycle();
            if (cycle != null) {
                removeFrom(entries.size() - 1);
                throw Rejection.unsupported(
                        "the axioms would be cyclic (" + cycle + "), so their instantiation would not end");
            }
        }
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
        removeFrom(size);
        for (Entry entry : removed) {
            if (entry.permanent()) {
                addForDeclaration(entry.axiom(), true);
            }
        }
    }

    /** While this stays the same, terms that have their instances need no more. */
    public long version() {
        return entries.isEmpty() ? 0 : entries.get(entries.size() - 1).version();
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

    /** Undef axioms of functions that already had one. Together these can be inconsistent with no term at all. */
    List<UndefAxiom> repeatedUndef() {
        return repeatedUndef;
    }

    /** The symbols that cannot be eliminated. */
    public Set<Symbol> fixedSymbols() {
        Set<Symbol> fixed = new LinkedHashSet<>();
        for (Entry entry : entries) {
            fixed.addAll(entry.axiom().fixedSymbols());
        }
        return fixed;
    }

    private boolean constrains(Axiom axiom) {
        return !(axiom instanceof UndefAxiom undef)
                || byConstrainedSort.containsKey(undef.function().range());
    }

    private void removeFrom(int size) {
        boolean constraintRemoved = false;
        while (entries.size() > size) {
            Axiom axiom = entries.remove(entries.size() - 1).axiom();
            constraintRemoved |= constrains(axiom);
            if (axiom instanceof UndefAxiom undef) {
                List<UndefAxiom> siblings = undefAxioms(undef.function());
                siblings.remove(siblings.size() - 1);
                if (siblings.isEmpty()) {
                    undefByFunction.remove(undef.function());
                } else {
                    repeatedUndef.remove(repeatedUndef.size() - 1);
                }
            }
        }
        if (constraintRemoved) {
            findConstrainedSorts();
        }
    }

    private void findConstrainedSorts() {
        Map<Sort, List<Axiom>> undefByRange = new HashMap<>();
        Deque<Axiom> constraining = new ArrayDeque<>();
        for (Entry entry : entries) {
            if (entry.axiom() instanceof UndefAxiom undef) {
                undefByRange
                        .computeIfAbsent(undef.function().range(), unused -> new ArrayList<>())
                        .add(undef);
            } else {
                constraining.add(entry.axiom());
            }
        }
        Map<Sort, List<Axiom>> bySort = new LinkedHashMap<>();
        while (!constraining.isEmpty()) {
            Axiom axiom = constraining.remove();
            if (!bySort.containsKey(axiom.sort())) {
                constraining.addAll(undefByRange.getOrDefault(axiom.sort(), List.of()));
            }
            bySort.computeIfAbsent(axiom.sort(), unused -> new ArrayList<>()).add(axiom);
        }
        byConstrainedSort = bySort;
    }

    private @Nullable String cycle() {
        SortGraph graph = new SortGraph();
        for (List<Axiom> axioms : byConstrainedSort.values()) {
            for (Axiom axiom : axioms) {
                for (Symbol function : axiom.appliedFunctions()) {
                    graph.add(axiom.sort(), function);
                }
            }
        }
        return graph.cycle();
    }
}
