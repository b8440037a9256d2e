package org.coversmt.refine.value;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.coversmt.refine.Candidate;
import org.coversmt.refine.array.StoreGraph;
import org.coversmt.refine.datatype.DatatypeTheory;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * The values of the classes of a candidate that the theories have accepted, sort by sort from the parts up. Classes that
 * anything tells apart must differ. For datatypes that can always be had; for two arrays it may take an index at which they do.
 */
public final class Valuation {
    private final Candidate candidate;
    private final StoreGraph graph;
    private final Map<Integer, Integer> byClass = new HashMap<>();

    /** Adds lemmas to the candidate if two arrays that must differ do not, and is then of no further use. */
    public Valuation(Candidate candidate) {
        this.candidate = candidate;
        graph = new StoreGraph(candidate);
        Map<Integer, List<Term>> datatypes = new TreeMap<>();
        Map<Integer, List<Term>> arguments = new TreeMap<>();
        for (Term term : candidate.applications()) {
            if (term.sort().isDatatype()) {
                datatypes
                        .computeIfAbsent(term.sort().rank(), unused -> new ArrayList<>())
                        .add(term);
            }
            for (int i = 0; i < term.arity(); i++) {
                if (term.arg(i).sort().isArray() && isToldApart(term, i)) {
                    arguments
                            .computeIfAbsent(term.arg(i).sort().rank(), unused -> new ArrayList<>())
                            .add(term.arg(i));
                }
            }
        }
        Set<Integer> ranks = new TreeSet<>(datatypes.keySet());
        ranks.addAll(arguments.keySet());
        Map<Integer, Term> built = DatatypeTheory.constructed(candidate);
        for (int rank : ranks) {
            separateAll(arguments.getOrDefault(rank, List.of()));
            if (candidate.isRefuted()) {
                return;
            }
            new DatatypeValues(candidate, this, built).assign(datatypes.getOrDefault(rank, List.of()), byClass);
        }
        for (Term equation : candidate.falseEquations()) {
            if (equation.arg(0).sort().isArray()) {
                separate(equation.arg(0), equation.arg(1));
            }
        }
    }

    /** The refinement that asks for extensionality where it is needed. */
    public static boolean exists(Candidate candidate) {
        new Valuation(candidate);
        return !candidate.isRefuted();
    }

    /** An array that is read, written or stored matters only by its contents. */
    private static boolean isToldApart(Term application, int position) {
        boolean ofArrays = application.has(Symbol.Role.SELECT)
                || application.has(Symbol.Role.STORE)
                || application.has(Symbol.Role.CONSTANT_ARRAY);
        return ofArrays ? position == 1 : !isDifference(application);
    }

    /** Such an application occurs only in lemmas, so a model needs no entry for it. */
    public static boolean isDifference(Term application) {
        return application.arity() == 2
                && application.arg(0).sort().isArray()
                && application.symbol() == application.arg(0).sort().array().difference();
    }

    /** The element of a known term. Arrays get theirs on request, by a recursion on the nesting of their sorts. */
    public int of(Term term) {
        int element = candidate.element(term);
        if (term.sort().isArray() && !byClass.containsKey(element)) {
            valueChainTo(term);
        }
        return term.sort().isStructured() ? Objects.requireNonNull(byClass.get(element)) : element;
    }

    /** A store's value is one step from that of its array, so a chain of them needs only one walk of the graph. */
    private void valueChainTo(Term array) {
        List<Term> chain = new ArrayList<>();
        Set<Integer> passed = new HashSet<>();
        Term base = array;
        while (!byClass.containsKey(candidate.element(base))) {
            Term store = passed.add(candidate.element(base)) ? graph.storeThatIs(base) : null;
            if (store == null) {
                byClass.put(candidate.element(base), byContents(base));
            } else {
                chain.add(store);
                base = store.arg(0);
            }
        }
        for (int i = chain.size() - 1; i >= 0; i--) {
            Term store = chain.get(i);
            int value = candidate.values().store(store.sort(), of(store.arg(0)), of(store.arg(1)), of(store.arg(2)));
            byClass.putIfAbsent(candidate.element(store), value);
        }
    }

    private int byContents(Term array) {
        StoreGraph.Contents contents = graph.contents(array);
        int otherwise = contents.constant() == null ? 0 : of(contents.constant().arg(0));
        int[] indexes = new int[contents.reads().size()];
        int[] elements = new int[indexes.length];
        int place = 0;
        for (Term read : contents.reads().values()) {
            indexes[place] = of(read.arg(1));
            elements[place++] = of(read);
        }
        return candidate.values().array(array.sort(), otherwise, indexes, elements);
    }

    private void separateAll(List<Term> arrays) {
        Map<List<Object>, Term> byValue = new HashMap<>();
        for (Term array : arrays) {
            separate(byValue.computeIfAbsent(List.of(array.sort(), of(array)), unused -> array), array);
        }
    }

    private void separate(Term first, Term second) {
        if (candidate.element(first) == candidate.element(second) || of(first) != of(second)) {
            return;
        }
        TermFactory terms = candidate.terms();
        Term index = terms.apply(
                first.sort().array().difference(),
                first.id() < second.id() ? new Term[] {first, second} : new Term[] {second, first});
        Term lemma = terms.or(
                terms.equal(first, second),
                terms.not(terms.equal(
                        terms.structures().select(first, index),
                        terms.structures().select(second, index))));
        // If the lemma is there, the two elements are arrays with one value, and those are separated in their turn.
        if (!candidate.hasLemma(lemma)) {
            candidate.addLemma(lemma);
        } else if (first.sort().array().element().isArray()) {
            separate(terms.structures().select(first, index), terms.structures().select(second, index));
        } else {
            throw new IllegalStateException("two arrays have one value although they differ at an index");
        }
    }
}
