package org.coversmt.cover.projection;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.cover.job.Job;
import org.coversmt.model.Evaluator;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.collect.LongHeap;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * The kept names that the terms of some formulas give to the elements of a model: a kept term names its value, and so
 * does a kept function of named arguments. An element without a name is <em>fresh</em>. The lowest name of each comes
 * first.
 */
final class ModelNames {
    private record Element(Sort sort, int number) {
        // Those that a record brings take milliseconds to link.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Element that && sort == that.sort && number == that.number;
        }

        @Override
        public int hashCode() {
            return number;
        }
    }

    private final Job job;
    private final boolean namesNumbers;

    /** Numbers often agree by chance, so one that is equated with a kept term goes by that. */
    private final Map<Term, Term> partners = new HashMap<>();

    private final Evaluator model;
    private final Map<Element, Term> names = new HashMap<>();

    /** Unless {@code namesNumbers}, an open number has no name, whatever else has its value. */
    ModelNames(Job job, Evaluator model, List<Term> formulas, boolean namesNumbers) {
        this.job = job;
        this.namesNumbers = namesNumbers;
        for (Term conjunct : Junctions.conjuncts(job.terms(), formulas)) {
            if (conjunct.isEquation()
                    && conjunct.isComparison()
                    && job.isOpen(conjunct.arg(0)) != job.isOpen(conjunct.arg(1))) {
                int open = job.isOpen(conjunct.arg(0)) ? 0 : 1;
                partners.putIfAbsent(conjunct.arg(open), conjunct.arg(1 - open));
            }
        }
        this.model = model;
        TermIntMap subterms = Subterms.of(formulas);
        job.spend(subterms.size());
        LongHeap ready = new LongHeap();
        ListMap<Element, Integer> waiting = new ListMap<>();
        int[] missing = new int[subterms.size()];
        for (int index = 0; index < missing.length; index++) {
            Term term = subterms.key(index);
            if (!givesName(term)) {
                continue;
            }
            for (Term arg : job.isOpen(term) ? term.args() : List.<Term>of()) {
                if (job.isOpen(arg) && !arg.isBool()) {
                    missing[index]++;
                    waiting.add(elementOf(arg), index);
                }
            }
            if (missing[index] == 0) {
                ready.add(entry(term, index));
            }
        }
        while (!ready.isEmpty()) {
            Term term = subterms.key((int) ready.removeLeast());
            if (!names.containsKey(elementOf(term))) {
                names.put(elementOf(term), Objects.requireNonNull(withNamedArguments(term)));
                for (int index : waiting.get(elementOf(term))) {
                    if (--missing[index] == 0) {
                        ready.add(entry(Objects.requireNonNull(withNamedArguments(subterms.key(index))), index));
                    }
                }
            }
        }
    }

    private boolean givesName(Term term) {
        if (term.sort().isNumeric() && !(namesNumbers && term.isApplication())) {
            return namesNumbers && !job.isOpen(term);
        }
        return !term.isBool() && term.isApplication() && !job.eliminates(term);
    }

    /** The name of a term's value, or null if that is fresh. */
    @Nullable
    Term of(Term term) {
        if (term.isBool()) {
            return job.terms().bool(model.holds(term));
        }
        return namesNumbers && partners.containsKey(term) ? partners.get(term) : names.get(elementOf(term));
    }

    private static long entry(Term name, int index) {
        return (long) name.height() << Integer.SIZE | index;
    }

    /** A term that is kept once its arguments have their names, or null if one of them has none. */
    @Nullable
    Term withNamedArguments(Term term) {
        if (!job.isOpen(term)) {
            return term;
        }
        Term[] args = new Term[term.arity()];
        for (int i = 0; i < args.length; i++) {
            Term name = job.isOpen(term.arg(i)) ? of(term.arg(i)) : term.arg(i);
            if (name == null) {
                return null;
            }
            args[i] = name;
        }
        return job.terms().apply(term.symbol(), args);
    }

    private Element elementOf(Term term) {
        return new Element(term.sort(), model.value(term));
    }
}
