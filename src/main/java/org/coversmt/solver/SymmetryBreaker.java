package org.coversmt.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.support.Budget;
import org.coversmt.term.Junctions;
import org.coversmt.term.Kind;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * Breaks symmetry over interchangeable constants (Deharbe, Fontaine, Merz and Woltzenlogel Paleo). If the formula
 * puts a term among such constants, then of those that nothing has singled out yet, the term may as well equal the
 * first. The clauses keep the formula satisfiable but are no consequences of it, so they serve one check only.
 */
final class SymmetryBreaker {
    private static final int MOST_CONSTANTS = 64;
    private static final int MOST_DOMAINS = 4;

    private final TermFactory terms;
    private final Budget budget;

    /** For each set of constants, the terms that a clause confines to it. */
    private final Map<Set<Term>, List<Term>> confinedTerms = new LinkedHashMap<>();

    /** Constants that occur in the clauses made so far, and so are no longer interchangeable. */
    private final Set<Term> singledOut = new HashSet<>();

    private final List<Term> clauses = new ArrayList<>();

    private SymmetryBreaker(Workspace workspace) {
        this.terms = workspace.terms();
        this.budget = workspace.budget();
    }

    static List<Term> clausesFor(Workspace workspace, List<Term> facts) {
        return new SymmetryBreaker(workspace).run(facts);
    }

    private List<Term> run(List<Term> facts) {
        List<Term> conjuncts = Junctions.conjuncts(terms, facts);
        for (Term conjunct : conjuncts) {
            if (conjunct.kind() == Kind.OR) {
                noteConfinement(Junctions.unsharedOperands(terms, Kind.OR, conjunct));
            }
        }
        if (confinedTerms.isEmpty()) {
            return clauses;
        }
        List<Map.Entry<Set<Term>, List<Term>>> domains = new ArrayList<>(confinedTerms.entrySet());
        domains.sort(new MostTermsFirst());
        CanonicalForm form = new CanonicalForm(terms, terms.and(conjuncts));
        for (Map.Entry<Set<Term>, List<Term>> domain : domains.subList(0, Math.min(MOST_DOMAINS, domains.size()))) {
            breakSymmetry(domain.getKey(), interchangeable(form, domain.getKey()), domain.getValue());
        }
        return clauses;
    }

    private void noteConfinement(List<Term> disjuncts) {
        if (disjuncts.size() > MOST_CONSTANTS || !disjuncts.get(0).isEquation()) {
            return;
        }
        for (Term confined : disjuncts.get(0).args()) {
            Set<Term> constants = new LinkedHashSet<>();
            for (Term disjunct : disjuncts) {
                boolean mentions =
                        disjunct.isEquation() && (disjunct.arg(0) == confined || disjunct.arg(1) == confined);
                Term other = mentions ? disjunct.arg(disjunct.arg(0) == confined ? 1 : 0) : disjunct;
                if (!mentions || !other.isConstant()) {
                    break;
                }
                constants.add(other);
            }
            if (constants.size() == disjuncts.size()) {
                confinedTerms.putIfAbsent(constants, new ArrayList<>());
                Objects.requireNonNull(confinedTerms.get(constants)).add(confined);
            }
        }
    }

    /** The largest part of a domain that can be permuted freely. */
    private List<Term> interchangeable(CanonicalForm form, Set<Term> domain) {
        List<Term> candidates = new ArrayList<>(domain);
        candidates.removeAll(singledOut);
        // One swap and one rotation generate every permutation.
        if (candidates.size() < 2
                || (form.isInvariantUnderRotation(candidates.subList(0, 2))
                        && form.isInvariantUnderRotation(candidates))) {
            return candidates;
        }
        List<Term> largest = List.of();
        while (candidates.size() > largest.size()) {
            List<Term> group = new ArrayList<>(candidates.subList(0, 1));
            for (Term other : candidates.subList(1, candidates.size())) {
                budget.spend(100);
                if (form.isInvariantUnderRotation(List.of(group.get(0), other))) {
                    group.add(other);
                }
            }
            candidates.removeAll(group);
            largest = group.size() > largest.size() ? group : largest;
        }
        return largest;
    }

    private void breakSymmetry(Set<Term> domain, List<Term> interchangeable, List<Term> confined) {
        List<Term> free = new ArrayList<>(interchangeable);
        Map<Term, List<Term>> constantsOf = new LinkedHashMap<>();
        for (int i = 0; free.size() > 1 && i < confined.size(); i++) {
            constantsOf.put(confined.get(i), constantsOf(confined.get(i)));
        }
        while (free.size() > 1 && !constantsOf.isEmpty()) {
            Term chosen = cheapest(constantsOf, free);
            List<Term> itsConstants = Objects.requireNonNull(constantsOf.remove(chosen));
            free.removeAll(itsConstants);
            singledOut.addAll(itsConstants);
            singledOut.addAll(domain);
            if (free.size() > 1) {
                free.remove(0);
                List<Term> cases = new ArrayList<>();
                for (Term constant : domain) {
                    if (!free.contains(constant)) {
                        cases.add(terms.equal(chosen, constant));
                    }
                }
                clauses.add(terms.or(cases));
            }
        }
    }

    /** The term that singles out the fewest free constants; of those, the one used most. */
    private static Term cheapest(Map<Term, List<Term>> constantsOf, List<Term> free) {
        Term best = null;
        long bestCost = Long.MAX_VALUE;
        for (Map.Entry<Term, List<Term>> entry : constantsOf.entrySet()) {
            long cost = -entry.getKey().useCount();
            for (Term constant : entry.getValue()) {
                cost += free.contains(constant) ? 1L << 32 : 0;
            }
            if (cost < bestCost) {
                best = entry.getKey();
                bestCost = cost;
            }
        }
        return Objects.requireNonNull(best);
    }

    private static List<Term> constantsOf(Term term) {
        List<Term> constants = new ArrayList<>();
        for (Term subterm : Subterms.of(term).keys()) {
            if (subterm.isConstant()) {
                constants.add(subterm);
            }
        }
        return constants;
    }

    private static final class MostTermsFirst implements Comparator<Map.Entry<Set<Term>, List<Term>>> {
        @Override
        public int compare(Map.Entry<Set<Term>, List<Term>> first, Map.Entry<Set<Term>, List<Term>> second) {
            return Integer.compare(second.getValue().size(), first.getValue().size());
        }
    }
}
