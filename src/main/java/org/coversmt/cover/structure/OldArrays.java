package org.coversmt.cover.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.coversmt.cover.define.Definitions;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.StoreChain;
import org.coversmt.term.Structures;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/** What an equation between an array and one that writes have made says of the old array, and of the elements written. */
final class OldArrays {
    private final Job job;
    private final TermFactory terms;
    private final Structures structures;
    private final Apart apart;
    private final Set<Term> equationsRead = new HashSet<>();

    /** The job's elimination must be its own, since symbols are added to it. */
    OldArrays(Job job, Apart apart) {
        this.apart = apart;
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
    Term withoutOld(Term formula, Term equation, int position) {
        Term side = equation.arg(position);
        Term other = equation.arg(1 - position);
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
        Term read = levels.size() == 1 ? withFewReads(formula, equation, side, old) : null;
        if (read != null) {
            return read;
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

    /**
     * If the old array is otherwise only read, the equation says that each element written is found on the other side,
     * unless a later store hides it, and that the sides agree where the old array is read. Null if it has another use, or
     * so many reads that a variable for each store is less.
     */
    private @Nullable Term withFewReads(Term formula, Term equation, Term side, Term old) {
        List<Term> conjuncts = new ArrayList<>(Junctions.conjuncts(terms, formula));
        conjuncts.remove(equation);
        Term other = equation.arg(equation.arg(0) == side ? 1 : 0);
        List<Term> nodes = WriteTree.nodesAbove(side, old);
        List<Term> rest = new ArrayList<>(conjuncts);
        rest.add(side);
        Set<Term> indexes = indexesRead(rest, old);
        if (indexes == null
                || 2 * indexes.size() > nodes.size()
                || job.elimination().openSubterms(List.of(other)).contains(old)) {
            return null;
        }
        conjuncts.addAll(WriteTree.elementsFound(job, apart, nodes, other));
        indexes.forEach(
                index -> conjuncts.add(terms.equal(structures.select(other, index), structures.select(side, index))));
        return terms.and(conjuncts);
    }

    /**
     * The formula in which branches that each equate a kept array with an open one have become one equation with an
     * {@code ite}, whose old array can then be solved for. The kept array stands in those equations as a variable that a new
     * predicate holds of, so that it is defined as any other is.
     */
    Term withBranchesJoined(Term formula) {
        Set<Term> conjuncts = new HashSet<>(Junctions.conjuncts(terms, formula));
        Map<Term, Term> standIns = new LinkedHashMap<>();
        Map<Term, Term> equations = new HashMap<>();
        for (Term term : job.elimination().openSubterms(List.of(formula)).keys()) {
            int kept = term.isEquation() && term.arg(0).sort().isArray() && job.isOpen(term.arg(0)) ? 1 : 0;
            if (term.isEquation()
                    && term.arg(0).sort().isArray()
                    && !job.isOpen(term.arg(kept))
                    && !conjuncts.contains(term)) {
                Term standIn = standIns.computeIfAbsent(term.arg(kept), array -> variable(array.sort()));
                equations.put(term, terms.equal(standIn, term.arg(1 - kept)));
            }
        }
        List<Term> marked =
                new ArrayList<>(Junctions.conjuncts(terms, new Substitution(terms, equations).rewrite(formula)));
        Map<Symbol, Term> arrays = new HashMap<>();
        standIns.forEach((array, standIn) -> {
            Symbol mark = terms.fresh("is", List.of(array.sort()), Sort.BOOL);
            arrays.put(mark, array);
            marked.add(terms.apply(mark, standIn));
        });
        Term joined = standIns.isEmpty() ? null : Definitions.byCases(job, marked);
        return joined == null
                ? formula
                : terms.and(Junctions.conjuncts(terms, joined).stream()
                        .map(conjunct -> conjunct.isApplication() && arrays.containsKey(conjunct.symbol())
                                ? terms.equal(arrays.get(conjunct.symbol()), conjunct.arg(0))
                                : conjunct)
                        .toList());
    }

    /** The indexes at which some terms read an array or what writes make of it; null if they do anything else with those. */
    private @Nullable Set<Term> indexesRead(List<Term> roots, Term array) {
        Set<Term> made = new HashSet<>(Set.of(array));
        Set<Term> indexes = new LinkedHashSet<>();
        for (Term term : job.elimination().openSubterms(roots).keys()) {
            job.spend(1);
            for (int i = 0; i < term.arity(); i++) {
                if (!made.contains(term.arg(i))) {
                    continue;
                }
                if (term.kind() == Kind.ITE || (term.has(Symbol.Role.STORE) && i == 0)) {
                    made.add(term);
                } else if (term.has(Symbol.Role.SELECT) && i == 0) {
                    indexes.add(term.arg(1));
                } else {
                    return null;
                }
            }
        }
        return indexes;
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
