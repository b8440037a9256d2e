package org.coversmt.axiom;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.support.collect.ListMap;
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
 *
 * <p>All other axioms are <em>general</em>: those with several variables, over numbers or structured sorts, or that would close a
 * cycle. They are instantiated during the search, and covers know nothing of them.
 */
public final class Axioms {
    /**
     * A permanent axiom belongs to a global declaration, and outlives the level on which it was made. The sizes are
     * those that {@link #constraining} and the graph had before the axiom came.
     */
    private record Entry(
            Axiom axiom,
            boolean permanent,
            boolean general,
            @Nullable Symbol skolemConstant,
            int constraining,
            int edges) {}

    private final List<Entry> entries = new ArrayList<>();
    private final ListMap<Symbol, UndefAxiom> undefByFunction = new ListMap<>();
    private final ListMap<Sort, ElementAxiom> undefByRange = new ListMap<>();
    private final ListMap<Sort, ElementAxiom> byConstrainedSort = new ListMap<>();

    /** The axioms of constrained sorts, in the order in which they came to be such. */
    private final List<ElementAxiom> constraining = new ArrayList<>();

    private final SortGraph graph = new SortGraph();

    /** How many axioms fix each symbol. */
    private final Map<Symbol, Integer> fixed = new HashMap<>();

    private final List<Axiom> general = new ArrayList<>();
    private final List<Axiom> enumerations = new ArrayList<>();

    // These follow from the entries, and are made on request.
    private @Nullable Set<Sort> quantifiedSorts;
    private @Nullable Axioms withoutGeneral;
    private @Nullable ListMap<Symbol, UndefAxiom> unsettledUndef;

    public void add(Axiom axiom) {
        add(axiom, false);
    }

    public void add(Axiom axiom, boolean permanent) {
        if (axiom instanceof ElementAxiom element) {
            boolean constrains = !(axiom instanceof UndefAxiom undef)
                    || constrainedSorts().contains(undef.function().range());
            enter(axiom, permanent, false);
            if (axiom instanceof UndefAxiom undef) {
                undefByRange.add(undef.function().range(), undef);
                undefByFunction.add(undef.function(), undef);
            }
            if (!constrains || constrain(element)) {
                return;
            }
            removeLast();
        }
        enter(axiom, permanent, true);
        general.add(axiom);
    }

    private void enter(Axiom axiom, boolean permanent, boolean isGeneral) {
        Symbol skolem = skolemConstant();
        for (Symbol symbol : axiom.fixedSymbols()) {
            skolem = symbol.role() == Symbol.Role.VARIABLE && !isGeneral ? symbol : skolem;
            fixed.put(symbol, fixed.getOrDefault(symbol, 0) + 1);
        }
        if (axiom instanceof Enumeration) {
            enumerations.add(axiom);
        }
        entries.add(new Entry(axiom, permanent, isGeneral, skolem, constraining.size(), graph.size()));
        forgetDerived();
    }

    /**
     * Constrains the sort of an axiom, and those that undef axioms lead from into it. Returns false on a cycle. */
    private boolean constrain(ElementAxiom axiom) {
        int first = constraining.size();
        List<ElementAxiom> pending = new ArrayList<>(List.of(axiom));
        for (int i = 0; i < pending.size(); i++) {
            ElementAxiom next = pending.get(i);
            if (!constrainedSorts().contains(next.sort())) {
                pending.addAll(undefByRange.get(next.sort()));
            }
            byConstrainedSort.add(next.sort(), next);
            constraining.add(next);
        }
        for (ElementAxiom added : constraining.subList(first, constraining.size())) {
            for (Symbol function : added.appliedFunctions()) {
                // The theories of arrays and datatypes make terms of the parts of a sort.
                for (Sort part : function.range().closure()) {
                    if ((part == function.range() || part.isUninterpreted())
                            && graph.add(added.sort(), function, part)
                            && graph.leads(part, added.sort())) {
                        return false;
                    }
                }
            }
        }
        return true;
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
            if (!entry.general() && entry.axiom() instanceof UndefAxiom undef) {
                added.add(undef);
            }
        }
        return added;
    }

    /** The axioms that have come to constrain their sorts since there were so many axioms. */
    List<ElementAxiom> constrainingSince(int size) {
        return size == entries.size()
                ? List.of()
                : constraining.subList(entries.get(size).constraining(), constraining.size());
    }

    public List<UndefAxiom> undefAxioms(Symbol function) {
        return undefByFunction.get(function);
    }

    /** The axioms to instantiate on every term of a sort: none unless it is constrained. */
    public List<ElementAxiom> elementAxioms(Sort sort) {
        return byConstrainedSort.get(sort);
    }

    public Set<Sort> constrainedSorts() {
        return byConstrainedSort.keys();
    }

    /** Whether a symbol cannot be eliminated. */
    public boolean fixes(Symbol symbol) {
        return fixed.containsKey(symbol);
    }

    private void forgetDerived() {
        quantifiedSorts = null;
        withoutGeneral = null;
        unsettledUndef = null;
    }

    private void removeLast() {
        Entry entry = entries.remove(entries.size() - 1);
        while (constraining.size() > entry.constraining()) {
            byConstrainedSort.removeLast(
                    constraining.remove(constraining.size() - 1).sort());
        }
        graph.truncate(entry.edges());
        if (entry.axiom() instanceof Enumeration) {
            enumerations.remove(enumerations.size() - 1);
        }
        for (Symbol symbol : entry.axiom().fixedSymbols()) {
            int count = Objects.requireNonNull(fixed.remove(symbol));
            if (count > 1) {
                fixed.put(symbol, count - 1);
            }
        }
        forgetDerived();
        if (entry.general()) {
            general.remove(general.size() - 1);
        } else if (entry.axiom() instanceof UndefAxiom undef) {
            undefByFunction.removeLast(undef.function());
            undefByRange.removeLast(undef.function().range());
        }
    }

    /** Those that come with the sorts, and rest on no assertion. */
    public Axioms enumerations() {
        Axioms only = new Axioms();
        for (Axiom axiom : enumerations) {
            only.add(axiom);
        }
        return only;
    }

    public List<Axiom> general() {
        return general;
    }

    /** These axioms without the general ones, which nobody may change. */
    public Axioms withoutGeneral() {
        if (general.isEmpty()) {
            return this;
        }
        if (withoutGeneral == null) {
            withoutGeneral = new Axioms();
            for (Entry entry : entries) {
                if (!entry.general()) {
                    withoutGeneral.add(entry.axiom());
                }
            }
        }
        return withoutGeneral;
    }

    /** The uninterpreted sorts on whose size a general axiom depends: by its variables, or through undef axioms. */
    public Set<Sort> quantifiedSorts() {
        if (quantifiedSorts == null) {
            quantifiedSorts = new LinkedHashSet<>();
            List<Axiom> pending = new ArrayList<>(general);
            for (int i = 0; i < pending.size(); i++) {
                for (Sort sort : pending.get(i).sorts()) {
                    for (Sort part : sort.closure()) {
                        if (part.isUninterpreted() && quantifiedSorts.add(part)) {
                            pending.addAll(undefByRange.get(part));
                        }
                    }
                }
            }
        }
        return quantifiedSorts;
    }

    /** What a model must be checked against: the general axioms, and the undef axioms that they deprive of a spare element. */
    public List<Axiom> unsettled() {
        List<Axiom> unsettled = new ArrayList<>(general);
        quantifiedSorts().forEach(sort -> unsettled.addAll(undefByRange.get(sort)));
        return unsettled;
    }

    /** The undef axioms of a function that are among the {@link #unsettled} ones. */
    public List<UndefAxiom> unsettledUndef(Symbol function) {
        if (unsettledUndef == null) {
            unsettledUndef = new ListMap<>();
            for (Axiom axiom : unsettled()) {
                if (axiom instanceof UndefAxiom undef) {
                    unsettledUndef.add(undef.function(), undef);
                }
            }
        }
        return unsettledUndef.get(function);
    }

    /** Whether a model may have an element of a sort that no term has, because no axiom speaks of it. */
    public boolean allowsSpare(Sort sort) {
        return !constrainedSorts().contains(sort)
                && (general.isEmpty() || !quantifiedSorts().contains(sort));
    }

    /** Whether all of these come with their sorts, so that none depends on an assertion or an option. */
    public boolean hasOnlyEnumerations() {
        return size() == enumerations.size();
    }
}
