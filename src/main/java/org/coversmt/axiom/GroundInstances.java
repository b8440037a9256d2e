package org.coversmt.axiom;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** The instances of general axioms on the terms at hand. They are consequences, and seldom all that the axioms say. */
public final class GroundInstances {
    private GroundInstances() {}

    /** Those on the applications in some terms. An axiom that has more than so many gives none. */
    public static List<Term> of(TermFactory terms, Axioms axioms, Budget budget, List<Term> roots, int mostPerAxiom) {
        ListMap<Sort, Term> bySort = new ListMap<>();
        Subterms.of(roots).keys().stream().filter(Term::isApplication).forEach(term -> bySort.add(term.sort(), term));
        Function<Sort, List<Term>> values = sort -> sort.isListed() ? terms.finiteValues(sort) : bySort.get(sort);
        List<Term> instances = new ArrayList<>();
        for (Axiom axiom : axioms.general()) {
            double count = axiom.sorts().stream()
                    .mapToDouble(sort -> values.apply(sort).size())
                    .reduce(1, (one, other) -> one * other);
            if (count <= mostPerAxiom) {
                instances.addAll(axiom.universal(terms).instances(terms, budget, values));
            }
        }
        return instances;
    }
}
