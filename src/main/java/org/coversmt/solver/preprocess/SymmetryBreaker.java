package org.coversmt.solver.preprocess;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * Breaks symmetry over interchangeable constants (Deharbe, Fontaine, Merz and Woltzenlogel Paleo). Terms are taken in a
 * fixed order, and among the constants that no term so far mentions or equals, the next term may as well equal only the
 * first: the least number heuristic of finite model finders. The clauses keep the formula satisfiable but are no
 * consequences of it, so they serve one check only, or a cover that eliminates all those constants.
 */
public final class SymmetryBreaker {
    private static final int MOST_CONSTANTS = 64;
    private static final int MOST_DOMAINS = 4;

    private static final int MOST_TERMS = 200;

    /** A term, and how long a prefix of the order of constants it needs. */
    private record Cell(Term term, int mentioned) implements Comparable<Cell> {
        @Override
        public int compareTo(Cell other) {
            return Integer.compare(mentioned, other.mentioned);
        }
    }

    private final TermFactory terms;
    private final Budget budget;

    /** For each set of constants, the terms that a clause confines to it. */
    private final Map<Set<Term>, List<Term>> confinedTerms = new LinkedHashMap<>();

    /** Constants that occur in the clauses made so far, and so are no longer interchangeable. */
    private final Set<Term> singledOut = new HashSet<>();

    private final List<Term> clauses = new ArrayList<>();

    /** Pairs of constants that the formula plainly tells apart. */
    private final Set<Term> disequalities = new HashSet<>();

    private final List<Term> distincts = new ArrayList<>();
    private final @Nullable Predicate<Term> movable;

    private SymmetryBreaker(TermFactory terms, Budget budget, @Nullable Predicate<Term> movable) {
        this.movable = movable;
        this.terms = terms;
        this.budget = budget;
    }

    /**
     * Clauses that some model of the facts satisfies, if any does, once the {@code movable} constants are permuted.
     * Null moves all.
     */
    public static List<Term> clausesFor(
            TermFactory terms, Budget budget, List<Term> facts, @Nullable Predicate<Term> movable) {
        return new SymmetryBreaker(terms, budget, movable).run(facts);
    }

    private List<Term> run(List<Term> facts) {
        List<Term> conjuncts = Junctions.conjuncts(terms, facts);
        for (Term conjunct : conjuncts) {
            if (conjunct.kind() == Kind.OR && mayConfine(conjunct)) {
                noteConfinement(Junctions.disjuncts(terms, conjunct));
            } else if (conjunct.kind() == Kind.DISTINCT) {
                distincts.add(conjunct);
            } else if (conjunct.isNegation() && conjunct.atom().isEquation()) {
                disequalities.add(conjunct.atom());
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

    private boolean mayConfine(Term disjunction) {
        for (Term disjunct : Junctions.unsharedOperands(terms, Kind.OR, disjunction)) {
            if (!disjunct.isEquation() && (disjunct.kind() != Kind.OR || disjunct.height() > MOST_CONSTANTS)) {
                return false;
            }
        }
        return true;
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
        List<Term> candidates = new ArrayList<>();
        for (Term constant : domain) {
            // That values differ is not written in the formula, so they can change places only with each other.
            boolean alike = candidates.isEmpty() || candidates.get(0).isValue() == constant.isValue();
            if (alike && !singledOut.contains(constant) && (movable == null || movable.test(constant))) {
                candidates.add(constant);
            }
        }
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

    private void breakSymmetry(Set<Term> domain, List<Term> order, List<Term> confined) {
        if (order.size() < 2) {
            return;
        }
        // The symmetry makes every pair differ if one does.
        boolean differ = areApart(order.get(0), order.get(1));
        List<Term> earlier = new ArrayList<>();
        int taken = 0;
        for (Cell cell : inOrder(confined, order)) {
            int firstFree = differ ? cell.mentioned() : Math.max(taken, cell.mentioned());
            if (firstFree + 1 >= order.size() || earlier.size() == MOST_TERMS) {
                break;
            }
            budget.spend((long) order.size() * (1 + earlier.size()));
            taken = Math.max(taken, cell.mentioned()) + 1;
            List<Term> cases = new ArrayList<>();
            List<Term> beyond = order.subList(Math.min(taken, order.size()), order.size());
            for (Term constant : domain) {
                cases.add(beyond.contains(constant) ? terms.bool(false) : terms.equal(cell.term(), constant));
            }
            clauses.add(terms.or(cases));
            for (int next = firstFree + 1; differ && next < order.size(); next++) {
                clauses.add(precedence(earlier, order.get(next - 1), cell.term(), order.get(next)));
            }
            earlier.add(cell.term());
            singledOut.addAll(constantsOf(cell.term()));
        }
        singledOut.addAll(earlier.isEmpty() ? Set.of() : domain);
    }

    /** That a term equals a constant only if an earlier term equals the constant before it. */
    private Term precedence(List<Term> earlier, Term before, Term term, Term constant) {
        List<Term> cases = new ArrayList<>(List.of(terms.not(terms.equal(term, constant))));
        for (Term other : earlier) {
            cases.add(terms.equal(other, before));
        }
        return terms.or(cases);
    }

    private boolean areApart(Term first, Term second) {
        boolean apart = first.isValue() || disequalities.contains(terms.equal(first, second));
        for (Term distinct : distincts) {
            apart |= distinct.args().contains(first) && distinct.args().contains(second);
        }
        return apart;
    }

    /** The terms that mention the fewest constants of the order go first. */
    private List<Cell> inOrder(List<Term> confined, List<Term> order) {
        List<Cell> cells = new ArrayList<>();
        for (Term term : new LinkedHashSet<>(confined)) {
            int mentioned = 0;
            for (Term constant : constantsOf(term)) {
                mentioned = Math.max(mentioned, order.indexOf(constant) + 1);
            }
            budget.spend(1 + term.height());
            cells.add(new Cell(term, mentioned));
        }
        Collections.sort(cells);
        return cells;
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
