package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.number.LinearForm;
import org.coversmt.term.Junctions;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Narrows a conjunction of literals towards a model until each eliminated number that a function takes is either gone
 * or <em>generic</em>: free to differ from every other argument. A real is generic unless a tight literal determines
 * it, since there is room between any two reals. An integer is generic only if it can move off to infinity; any other
 * is pinned to its value.
 */
public final class ArgumentSteps {
    private final NumberJob numbers;
    private final TermFactory terms;

    /** The numbers that functions take, each with one application that does. */
    private final Map<Term, Term> arguments = new LinkedHashMap<>();

    /** Those of them that stand under {@code div}, where they cannot be generic. */
    private final Set<Term> divided = new HashSet<>();

    /** The applications are all that take numbers, and their arguments are in normal form. */
    public ArgumentSteps(NumberJob numbers, List<Term> applications) {
        this.numbers = numbers;
        this.terms = numbers.terms;
        for (Term application : applications) {
            for (Term arg : application.args()) {
                for (Term leaf :
                        arg.sort().isNumeric() ? numbers.linear.leaves(numbers.linear.formOf(arg)) : List.<Term>of()) {
                    note(leaf, application);
                }
            }
        }
    }

    private void note(Term leaf, Term application) {
        for (Symbol symbol : numbers.job.elimination().symbolsIn(List.of(leaf))) {
            arguments.putIfAbsent(terms.constant(symbol), application);
            if (!leaf.isConstant()) {
                divided.add(terms.constant(symbol));
            }
        }
    }

    /** The conjunction without one more number, or null if all that functions take are generic. */
    public @Nullable Term next(List<Term> literals) {
        Term formula = terms.and(literals);
        for (Term literal : literals) {
            LinearAtom atom = literal.atom().isComparison() ? LinearAtom.of(numbers.linear, literal.atom()) : null;
            Term real = atom == null ? null : firstGeneric(atom.form(), Sort.REAL);
            if (atom != null && real != null && numbers.valueOf(atom.form()).isZero()) {
                return new Occurrences(numbers, formula, real)
                        .at(TestPoint.at(atom.form().solvedFor(real.id())));
            }
        }
        Occurrences chosen = null;
        for (Term number : arguments.keySet()) {
            Occurrences occurrences = number.sort() == Sort.INT ? new Occurrences(numbers, formula, number) : null;
            if (occurrences != null
                    && (divided.contains(number) || isConfined(occurrences))
                    && (chosen == null || hasEquation(occurrences))) {
                chosen = occurrences;
            }
        }
        return chosen == null ? null : pin(chosen);
    }

    private static boolean hasEquation(Occurrences occurrences) {
        return occurrences.uses.stream()
                .anyMatch(use -> use.positive() && use.atom().relation() == LinearAtom.Relation.ZERO);
    }

    private static boolean isConfined(Occurrences occurrences) {
        return hasEquation(occurrences)
                || occurrences.uses.stream()
                                .filter(use -> use.atom().isOrder())
                                .map(use -> use.positive()
                                        == (use.atom()
                                                        .form()
                                                        .coefficientOf(occurrences.number.id())
                                                        .signum()
                                                > 0))
                                .distinct()
                                .count()
                        > 1;
    }

    private Term pin(Occurrences occurrences) {
        boolean besideReal = occurrences.uses.stream()
                .flatMap(use -> numbers.linear.leaves(use.atom().form()).stream())
                .anyMatch(leaf -> leaf.sort() == Sort.REAL && numbers.job.isOpen(leaf));
        TestPoints points = besideReal ? null : new TestPoints(numbers, occurrences);
        LinearForm value = points == null
                ? LinearForm.constant(numbers.valueOf(LinearForm.of(occurrences.number.id())))
                : points.pinned();
        if (points == null || !points.isPinnedNearBound()) {
            numbers.job.whole().notePinned(Objects.requireNonNull(arguments.get(occurrences.number)));
        }
        return terms.and(occurrences.at(TestPoint.at(value)), numbers.linear.isIntegral(value));
    }

    /**
     * What a formula comes to where the numbers that functions take are generic: they equal nothing, reals satisfy
     * their bounds strictly, and integers are beyond theirs. Orders occur in it only as conjuncts.
     */
    public Term atGenericPoint(Term formula) {
        Map<Term, Term> equations = new HashMap<>();
        for (Term term : Subterms.of(formula).keys()) {
            LinearAtom atom =
                    term.isComparison() && numbers.job.isOpen(term) ? LinearAtom.of(numbers.linear, term) : null;
            if (atom != null
                    && atom.relation() == LinearAtom.Relation.ZERO
                    && (firstGeneric(atom.form(), Sort.REAL) != null || firstGeneric(atom.form(), Sort.INT) != null)) {
                equations.put(term, terms.bool(false));
            }
        }
        List<Term> conjuncts = new ArrayList<>();
        for (Term conjunct : Junctions.conjuncts(terms, new Substitution(terms, equations).rewrite(formula))) {
            boolean isOrder = conjunct.atom().isComparison() && !conjunct.atom().isEquation();
            LinearForm form = isOrder ? numbers.linear.difference(conjunct.atom()) : LinearForm.ZERO;
            if (firstGeneric(form, Sort.INT) == null) {
                conjuncts.add(
                        firstGeneric(form, Sort.REAL) == null
                                ? conjunct
                                : numbers.linear.atMostZero(conjunct.isNegation() ? form.negate() : form, true));
            }
        }
        return terms.and(conjuncts);
    }

    private @Nullable Term firstGeneric(LinearForm form, Sort sort) {
        return numbers.linear.leaves(form).stream()
                .filter(leaf -> leaf.sort() == sort && arguments.containsKey(leaf))
                .findFirst()
                .orElse(null);
    }
}
