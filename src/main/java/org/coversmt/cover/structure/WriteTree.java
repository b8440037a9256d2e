package org.coversmt.cover.structure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Kind;
import org.coversmt.term.StoreChain;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;

/**
 * An array that stores, and choices between such, make of one other. It agrees with that one outside their indexes.
 *
 * @param base the array under them all
 * @param indexes those of the stores, outermost first
 */
record WriteTree(Term base, Set<Term> indexes) {
    /** Where a choice leads to several bases, the base is the array below the outermost stores. */
    static WriteTree of(Term array) {
        TermIntMap reached = new TermIntMap();
        reached.add(array);
        Set<Term> indexes = new LinkedHashSet<>();
        List<Term> bases = new ArrayList<>();
        for (int index = 0; index < reached.size() && bases.size() < 2; index++) {
            Term term = reached.key(index);
            if (term.has(Symbol.Role.STORE)) {
                indexes.add(term.arg(1));
                reached.add(term.arg(0));
            } else if (term.kind() == Kind.ITE) {
                reached.add(term.arg(1));
                reached.add(term.arg(2));
            } else {
                bases.add(term);
            }
        }
        StoreChain chain = StoreChain.of(array);
        return bases.size() == 1
                ? new WriteTree(bases.get(0), indexes)
                : new WriteTree(chain.base(), new LinkedHashSet<>(chain.indexes()));
    }

    /** The stores and choices between an array and its base, each before those below it. */
    static List<Term> nodesAbove(Term array, Term base) {
        TermIntMap reached = new TermIntMap();
        reached.add(array);
        List<Term> nodes = new ArrayList<>();
        for (int index = 0; index < reached.size(); index++) {
            Term node = reached.key(index);
            if (node != base) {
                nodes.add(node);
                (node.kind() == Kind.ITE
                                ? node.args().subList(1, 3)
                                : node.args().subList(0, 1))
                        .forEach(reached::add);
            }
        }
        nodes.sort(Comparator.comparingInt(Term::id).reversed());
        return nodes;
    }

    /** That another array has each element that the {@link #nodesAbove} a base store, unless a later store hides it. */
    static List<Term> elementsFound(Job job, Apart apart, List<Term> nodes, Term other) {
        TermFactory terms = job.terms();
        List<Term> facts = new ArrayList<>();
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Term store = nodes.get(i);
            if (store.has(Symbol.Role.STORE)) {
                job.spend(i);
                facts.add(terms.implies(
                        shows(terms, apart, nodes.subList(0, i + 1)),
                        terms.equal(terms.structures().select(other, store.arg(1)), store.arg(2))));
            }
        }
        return facts;
    }

    /** That the first of some nodes has, at the index of the last, the element which that one stores. */
    private static Term shows(TermFactory terms, Apart apart, List<Term> nodes) {
        Term store = nodes.get(nodes.size() - 1);
        Map<Term, Term> shown = new HashMap<>(Map.of(store, terms.bool(true)));
        Term never = terms.bool(false);
        for (int i = nodes.size() - 2; i >= 0; i--) {
            Term node = nodes.get(i);
            Term below = shown.getOrDefault(node.arg(node.kind() == Kind.ITE ? 2 : 0), never);
            Term above = node.kind() == Kind.ITE ? shown.getOrDefault(node.arg(1), never) : never;
            if (node.kind() != Kind.ITE) {
                shown.put(node, terms.and(below, terms.not(apart.equation(node.arg(1), store.arg(1)))));
            } else if (above.kind() == Kind.AND && above.arity() == 2 && above.arg(0) == below) {
                // A conditional store: this keeps the formula a conjunction, and not a choice between two.
                shown.put(node, terms.and(below, terms.implies(node.arg(0), above.arg(1))));
            } else {
                shown.put(node, Shapes.choice(terms, node.arg(0), above, below));
            }
        }
        return terms.and(Junctions.conjuncts(terms, shown.getOrDefault(nodes.get(0), never)));
    }
}
