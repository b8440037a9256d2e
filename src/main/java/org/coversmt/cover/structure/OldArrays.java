package org.coversmt.cover.structure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Sort;
import org.coversmt.term.StoreChain;
import org.coversmt.term.Structures;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** What an equation between an array and one that writes have made says of the old array, and of the elements written. */
final class OldArrays {
    private final Job job;
    private final TermFactory terms;
    private final Structures structures;
    private final Set<Term> equationsRead = new HashSet<>();

    /** The job's elimination must be its own, since symbols are added to it. */
    OldArrays(Job job) {
        this.job = job;
        this.terms = job.terms();
        this.structures = terms.structures();
    }

    /**
     * Consequences of an equation that may define eliminated indexes: each element that a chain of stores writes is found
     * on the other side, unless a later store hides it. An equation gives them once.
     */
    List<Term> elementsWritten(Term equation) {
        List<Term> facts = new ArrayList<>();
        List<Term> pending = new ArrayList<>(List.of(equation));
        List<Term> guards = new ArrayList<>(List.of(terms.bool(true)));
        for (int i = 0; i < pending.size(); i++) {
            for (int side = 0; side < 2 && !equationsRead.contains(pending.get(i)); side++) {
                Term other = pending.get(i).arg(1 - side);
                List<Term> later = new ArrayList<>();
                for (Term store : job.isOpen(other)
                        ? List.<Term>of()
                        : StoreChain.of(pending.get(i).arg(side)).stores()) {
                    Term element = store.arg(2);
                    if (job.isOpen(element) && !job.isOpen(store.arg(1))) {
                        Term shows = terms.and(guards.get(i), isNoneOf(store.arg(1), later));
                        Term found = terms.equal(element, structures.select(other, store.arg(1)));
                        if (element.has(Symbol.Role.STORE)) {
                            pending.add(found);
                            guards.add(shows);
                        } else {
                            facts.add(terms.implies(shows, found));
                        }
                    }
                    later.add(store.arg(1));
                }
            }
            equationsRead.add(pending.get(i));
        }
        return facts;
    }

    private Term isNoneOf(Term index, List<Term> others) {
        job.spend(others.size());
        return terms.and(others.stream()
                .map(other -> terms.not(terms.equal(index, other)))
                .toList());
    }

    /**
     * The formula without the eliminated constant from which one side of an equation, a conjunct of it, is made; or null if
     * there is none. Stores and reads are undone, and where a store hides an element, that may be anything. An index that
     * reads the old array gets a name first.
     */
    @Nullable
    Term withoutOld(Term formula, Term side, Term other) {
        List<WriteTree> levels = new ArrayList<>(List.of(WriteTree.of(side)));
        while (levels.get(levels.size() - 1).base().has(Symbol.Role.SELECT)) {
            levels.add(WriteTree.of(levels.get(levels.size() - 1).base().arg(0)));
        }
        Term old = levels.get(levels.size() - 1).base();
        if (!old.isConstant()
                || !job.isOpen(old)
                || Subterms.of(StoreChain.of(other).base()).contains(old)) {
            return null;
        }
        Set<Term> reading = Subterms.depending(List.of(side, other), List.of(old));
        Map<Term, Term> names = new LinkedHashMap<>();
        UnaryOperator<Term> named =
                term -> reading.contains(term) ? names.computeIfAbsent(term, unused -> variable(term.sort())) : term;
        Term value = withParts(other, named);
        for (WriteTree level : levels) {
            for (Term index : level.indexes()) {
                value = structures.store(
                        value, named.apply(index), variable(value.sort().array().element()));
            }
            Term base = level.base();
            value = base == old
                    ? value
                    : structures.store(variable(base.arg(0).sort()), named.apply(base.arg(1)), value);
        }
        List<Term> conjuncts = new ArrayList<>(List.of(formula));
        names.forEach((term, name) -> conjuncts.add(terms.equal(name, term)));
        conjuncts.set(0, new Substitution(terms, names, job.budget()).rewrite(formula));
        return new Substitution(terms, Map.of(old, value), job.budget()).rewrite(terms.and(conjuncts));
    }

    private Term withParts(Term array, UnaryOperator<Term> change) {
        StoreChain chain = StoreChain.of(array);
        Term result = chain.base();
        for (int i = chain.stores().size() - 1; i >= 0; i--) {
            Term store = chain.stores().get(i);
            result = structures.store(result, change.apply(store.arg(1)), change.apply(store.arg(2)));
        }
        return result;
    }

    private Term variable(Sort sort) {
        Term variable = terms.variable("w", sort);
        job.elimination().addVariable(variable.symbol());
        return variable;
    }
}
