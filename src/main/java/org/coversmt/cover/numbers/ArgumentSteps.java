package org.coversmt.cover.numbers;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.linear.LinearAtom;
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
                return new Occurrences(numbers, formula, real).at(atom.form().solvedFor(real.id()));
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

    /** The formula with an integer's very value in the model, as a distance from its nearest bound if it has one. */
    private Term pin(Occurrences occurrences) {
        boolean besideReal = occurrences.uses.stream()
                .flatMap(use -> numbers.linear.leaves(use.atom().form()).stream())
                .anyMatch(leaf -> leaf.sort() == Sort.REAL && numbers.job.isOpen(leaf));
        LinearForm number = LinearForm.of(occurrences.number.id());
        LinearForm value = LinearForm.constant(numbers.valueOf(number));
        Rational least = null;
        for (int side : besideReal ? List.<Integer>of() : List.of(1, -1)) {
            Limit nearest = Limit.nearestInModel(occurrences, Limit.all(occurrences, side), side);
            if (nearest != null
                    && (least == null || nearest.gapInModel(occurrences, side).compareTo(least) < 0)) {
                least = nearest.gapInModel(occurrences, side);
                value = nearest.value().plus(numbers.valueOf(number.minus(nearest.value())));
            }
        }
        // The first integer at a bound is one of finitely many forms, whatever the model.
        if (least == null || least.compareTo(Rational.ONE) >= 0) {
            numbers.job.whole().notePinned(Objects.requireNonNull(arguments.get(occurrences.number)));
        }
        return new Solution(occurrences, value).substituted();
    }

    /**
     * What a formula comes to where the numbers that functions take are generic: they equal nothing, reals satisfy their bounds
     * strictly, and integers are beyond theirs. They may occur only as summands, and in orders only if those are conjuncts.
     */
    public Term atGenericPoint(Term formula) {
        Set<Term> conjuncts = new HashSet<>(Junctions.conjuncts(terms, formula));
        Map<Term, Term> changes = new HashMap<>();
        for (Term term :
                numbers.job.elimination().openSubterms(List.of(formula)).keys()) {
            LinearAtom atom = term.isComparison() ? LinearAtom.of(numbers.linear, term) : null;
            if (atom == null || atom.relation() == LinearAtom.Relation.INTEGRAL) {
                continue;
            }
            boolean hasInteger = firstGeneric(atom.form(), Sort.INT) != null;
            if (hasInteger || firstGeneric(atom.form(), Sort.REAL) != null) {
                changes.put(
                        term, atom.isOrder() ? orderAtGenericPoint(term, conjuncts, hasInteger) : terms.bool(false));
            }
        }
        for (Term generic : arguments.keySet()) {
            Occurrences.Obstacle obstacle = new Occurrences(numbers, formula, generic).obstacle();
            if (obstacle != Occurrences.Obstacle.NONE && obstacle != Occurrences.Obstacle.REAL) {
                throw new IllegalStateException("a generic number is more than a summand: " + obstacle);
            }
        }
        return new Substitution(terms, changes).rewrite(formula);
    }

    private Term orderAtGenericPoint(Term order, Set<Term> conjuncts, boolean hasInteger) {
        boolean sign = conjuncts.contains(order);
        if (!sign && !conjuncts.contains(terms.not(order))) {
            throw new IllegalStateException("a bound on a generic number is no conjunct: " + Excerpt.of(order));
        }
        LinearForm form = numbers.linear.difference(order);
        return terms.withSign(
                hasInteger ? terms.bool(true) : numbers.linear.atMostZero(sign ? form : form.negate(), true), sign);
    }

    private @Nullable Term firstGeneric(LinearForm form, Sort sort) {
        return numbers.linear.leaves(form).stream()
                .filter(leaf -> leaf.sort() == sort && arguments.containsKey(leaf))
                .findFirst()
                .orElse(null);
    }
}
