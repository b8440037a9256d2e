package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.coversmt.number.Rational;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.SumOfProducts;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates a real whose coefficients are other terms, by Loos and Weispfenning's test points with a case for each sign of a coefficient. The
 * result is an equivalent.
 */
final class SignCases {
    private static final int MOST_CHOICES = 200;
    private static final int MOST_DIVISORS = 8;

    /** {@code slope * x + rest}, which an atom compares with zero. */
    private record Line(SumOfProducts slope, SumOfProducts rest) {}

    private final Workspace workspace;
    private final TermFactory terms;
    private final Budget budget;
    private final Map<Term, Line> lines = new LinkedHashMap<>();

    private SignCases(Workspace workspace) {
        this.workspace = workspace;
        terms = workspace.terms();
        budget = workspace.budget();
    }

    /** Null unless the real occurs only in comparisons, there only to the first power, and over no divisor that may be zero. */
    static @Nullable Term without(Workspace workspace, Term real, Term written) {
        SignCases cases = new SignCases(workspace);
        return cases.without(real, cases.withoutDivisors(real, cases.withoutChoices(real, written)));
    }

    private @Nullable Term without(Term real, Term formula) {
        Set<Term> dependent = Subterms.depending(List.of(formula), List.of(real));
        for (Term term : dependent) {
            if (term.isComparison() && term.arg(0).sort() == Sort.REAL) {
                SumOfProducts excess = SumOfProducts.difference(term);
                if (!isLinear(excess, real, dependent)) {
                    return null;
                }
                lines.put(term, new Line(excess.coefficient(real, 1), excess.coefficient(real, 0)));
            } else if (term.isBool() && !term.isConnective()) {
                return null;
            }
        }
        List<Term> cases = new ArrayList<>(
                List.of(at(formula, (line, kind) -> towards(line.slope().negate(), line.rest(), kind))));
        for (Line root : new LinkedHashSet<>(lines.values())) {
            for (int sign : new int[] {1, -1}) {
                Term hasSign = compared(sign > 0 ? root.slope().negate() : root.slope(), Kind.LESS);
                if (!hasSign.isFalse()) {
                    cases.add(terms.and(
                            hasSign,
                            terms.or(
                                    at(formula, (line, kind) -> compared(valueAt(line, root, sign), kind)),
                                    at(
                                            formula,
                                            (line, kind) -> towards(valueAt(line, root, sign), line.slope(), kind)))));
                }
            }
        }
        return terms.or(cases);
    }

    private static boolean isLinear(SumOfProducts number, Term real, Set<Term> dependent) {
        return number.summands().keySet().stream()
                .allMatch(leaves -> Collections.frequency(leaves, real) <= 1
                        && leaves.stream().allMatch(leaf -> leaf == real || !dependent.contains(leaf)));
    }

    /** If a divisor {@code d} is not zero, {@code d * x} ranges over all reals as {@code x} does. With that in its place, the division cancels. */
    private Term withoutDivisors(Term real, Term written) {
        Term formula = written;
        for (int count = 0; count < MOST_DIVISORS; count++) {
            Set<Term> dependent = Subterms.depending(List.of(formula), List.of(real));
            Term quotient = dependent.stream()
                    .filter(term -> term.has(Symbol.Role.OPERATOR) && term.sort() == Sort.REAL)
                    .findFirst()
                    .orElse(null);
            if (quotient == null
                    || dependent.contains(quotient.arg(1))
                    || !isLinear(SumOfProducts.of(quotient.arg(0)), real, dependent)
                    || !excludesZero(formula, quotient.arg(1))) {
                break;
            }
            SumOfProducts dividend = SumOfProducts.of(quotient.arg(0));
            Term cancelled = terms.times(dividend.coefficient(real, 1).term(terms, Sort.REAL), real);
            SumOfProducts rest = dividend.coefficient(real, 0);
            Term image = rest.summands().isEmpty()
                    ? cancelled
                    : terms.arithmetic()
                            .add(
                                    cancelled,
                                    terms.apply(quotient.symbol(), rest.term(terms, Sort.REAL), quotient.arg(1)));
            // The formula may have excluded zero only through the terms that change.
            formula = terms.and(
                    terms.not(compared(quotient.arg(1), Kind.EQUAL)),
                    new Substitution(terms, Map.of(quotient, image, real, terms.times(quotient.arg(1), real)), budget)
                            .rewrite(formula));
        }
        return formula;
    }

    private boolean excludesZero(Term formula, Term number) {
        return !formula.hasQuantifier()
                && !formula.hasCalls()
                && workspace
                        .withoutGeneralAxioms()
                        .withOpaqueProducts()
                        .implies(formula, terms.not(compared(number, Kind.EQUAL)));
    }

    /** Takes each {@code ite} of numbers that holds the real out of its comparisons. */
    private Term withoutChoices(Term real, Term written) {
        Term formula = written;
        for (int count = 0; count < MOST_CHOICES; count++) {
            Set<Term> dependent = Subterms.depending(List.of(formula), List.of(real));
            Term choice = dependent.stream()
                    .filter(term -> term.kind() == Kind.ITE && !term.isBool())
                    .reduce((inner, outer) -> outer)
                    .orElse(null);
            if (choice == null) {
                break;
            }
            Map<Term, Term> split = new HashMap<>();
            Subterms.depending(List.of(formula), List.of(choice)).stream()
                    .filter(term -> term.isBool() && !term.isConnective())
                    .forEach(atom -> split.put(
                            atom,
                            terms.ite(
                                    choice.arg(0),
                                    new Substitution(terms, Map.of(choice, choice.arg(1))).rewrite(atom),
                                    new Substitution(terms, Map.of(choice, choice.arg(2))).rewrite(atom))));
            formula = new Substitution(terms, split, budget).rewrite(formula);
        }
        return formula;
    }

    /** The value of a line at the root of another, whose slope has a sign, times the size of that slope. */
    private static SumOfProducts valueAt(Line line, Line root, int sign) {
        SumOfProducts scaled =
                line.rest().times(root.slope()).minus(line.slope().times(root.rest()));
        return sign > 0 ? scaled : scaled.negate();
    }

    private Term at(Term formula, BiFunction<Line, Kind, Term> atom) {
        Map<Term, Term> images = new HashMap<>();
        lines.forEach((comparison, line) -> images.put(comparison, atom.apply(line, comparison.kind())));
        return new Substitution(terms, images, budget).rewrite(formula);
    }

    /** How a number compares with zero that has the sign of {@code first}, or of {@code second} where that is zero. */
    private Term towards(SumOfProducts first, SumOfProducts second, Kind kind) {
        Term tie = terms.and(compared(first, Kind.EQUAL), compared(second, kind));
        return kind == Kind.EQUAL ? tie : terms.or(compared(first, Kind.LESS), tie);
    }

    private Term compared(SumOfProducts number, Kind kind) {
        return compared(number.term(terms, Sort.REAL), kind);
    }

    private Term compared(Term value, Kind kind) {
        Term zero = terms.arithmetic().numeral(Rational.ZERO, Sort.REAL);
        return kind == Kind.EQUAL
                ? terms.equal(value, zero)
                : terms.arithmetic().compare(value, zero, kind == Kind.LESS);
    }
}
