package org.coversmt.cover.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.support.collect.LongHeap;
import org.coversmt.term.Kind;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * A conjunction under change, which finds the conjuncts that mention an eliminated symbol, and the cheapest such
 * symbol.
 */
public final class Conjuncts {
    private record Mentions(Set<Symbol> symbols, int size) {}

    private final Job job;
    private final Map<Term, Mentions> conjuncts = new LinkedHashMap<>();
    private final Map<Symbol, Occurrences> bySymbol = new HashMap<>();
    private final List<Occurrences> inOrder = new ArrayList<>();

    /** Costs above indexes of {@link #inOrder}. An item is stale unless its cost is the symbol's present one. */
    private final LongHeap queue = new LongHeap();

    private Set<Occurrences> changed = new LinkedHashSet<>();

    private static final class Occurrences {
        final Symbol symbol;
        final int index;
        final Set<Term> conjuncts = new LinkedHashSet<>();
        long size;
        boolean queued;

        Occurrences(Symbol symbol, int index) {
            this.symbol = symbol;
            this.index = index;
        }

        long key() {
            return Math.min(size, Integer.MAX_VALUE) << Integer.SIZE | index;
        }
    }

    public Conjuncts(Job job, Term formula) {
        this.job = job;
        add(formula);
    }

    /** Adds the conjuncts of a formula. This counts no ticks, so that no attempt ends half-way through it. */
    public void add(Term formula) {
        for (Term conjunct : Junctions.operands(job.terms(), Kind.AND, formula, job.elimination())) {
            if (conjuncts.containsKey(conjunct)) {
                continue;
            }
            job.budget().poll();
            Set<Symbol> constants = new LinkedHashSet<>();
            int size = 0;
            for (Term term : job.elimination().openSubterms(List.of(conjunct)).keys()) {
                size += 1 + term.arity();
                if (term.isConstant()) {
                    constants.add(term.symbol());
                }
            }
            conjuncts.put(conjunct, new Mentions(constants, size));
            for (Symbol constant : constants) {
                Occurrences occurrences = occurrencesOf(constant);
                occurrences.conjuncts.add(conjunct);
                occurrences.size += size;
                changed.add(occurrences);
            }
        }
    }

    public void replace(List<Term> old, Term formula) {
        for (Term conjunct : old) {
            Mentions mentions = Objects.requireNonNull(conjuncts.remove(conjunct));
            for (Symbol constant : mentions.symbols()) {
                Occurrences occurrences = occurrencesOf(constant);
                occurrences.conjuncts.remove(conjunct);
                occurrences.size -= mentions.size();
                changed.add(occurrences);
            }
        }
        add(formula);
    }

    /** Takes the constant whose conjuncts are smallest. It comes again only after those have changed. */
    public @Nullable Symbol takeCheapest() {
        for (Occurrences occurrences : changed) {
            queue.add(occurrences.key());
            occurrences.queued = true;
        }
        // Clearing would cost the capacity that the first round left.
        changed = new LinkedHashSet<>();
        while (!queue.isEmpty()) {
            long key = queue.removeLeast();
            Occurrences occurrences = inOrder.get((int) key);
            if (occurrences.key() == key && occurrences.queued && !occurrences.conjuncts.isEmpty()) {
                occurrences.queued = false;
                return occurrences.symbol;
            }
        }
        return null;
    }

    /** Has every constant come again. */
    public void offerAllAgain() {
        changed.addAll(inOrder);
    }

    public List<Term> mentioning(Symbol constant) {
        return new ArrayList<>(occurrencesOf(constant).conjuncts);
    }

    public int size() {
        return conjuncts.size();
    }

    public List<Term> all() {
        return new ArrayList<>(conjuncts.keySet());
    }

    public Term formula() {
        return job.terms().and(conjuncts.keySet());
    }

    private Occurrences occurrencesOf(Symbol constant) {
        Occurrences occurrences = bySymbol.get(constant);
        if (occurrences == null) {
            occurrences = new Occurrences(constant, inOrder.size());
            inOrder.add(occurrences);
            bySymbol.put(constant, occurrences);
        }
        return occurrences;
    }
}
