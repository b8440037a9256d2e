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
import org.coversmt.cover.define.Definitions;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.job.Opaque;
import org.coversmt.number.Rational;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Recursion;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.SolvedVariables;
import org.coversmt.term.linear.SumOfProducts;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates a real whose coefficients are other terms, by Loos and Weispfenning's test points with a case for each sign of a coefficient. The
 * result is an equivalent.
 */
public final class SignCases {
    private static final int MOST_CHOICES = 200;

    /** {@code slope * x + rest}, which an atom compares with zero. */
    private record Line(SumOfProducts slope, SumOfProducts rest) {}

    private final TermFactory terms;
    private final Budget budget;
    private final Map<Term, Line> lines = new LinkedHashMap<>();

    private SignCases(Workspace workspace) {
        terms = workspace.terms();
        budget = workspace.budget();
    }

    /** The formula without the eliminated constants that stand in products, as far as equations define them or this method takes them. */
    public static Term reduced(Workspace workspace, Elimination elimination, Term formula) {
        return formula.hasProducts() || formula.hasCalls()
                ? new ChoicesInProducts(workspace, elimination).rewrite(withoutFactors(workspace, elimination, formula))
                : formula;
    }

    private static Term withoutFactors(Workspace workspace, Elimination elimination, Term formula) {
        TermFactory terms = workspace.terms();
        // Substitution does not reach the constants in the definition of a recursive function.
        if (Opaque.firstOpen(elimination, formula) == null
                || Recursion.firstDependingOn(formula, elimination::eliminates) != null) {
            return formula;
        }
        List<Term> constants = elimination.symbolsIn(List.of(formula)).stream()
                .filter(symbol -> symbol.arity() == 0)
                .map(terms::constant)
                .toList();
        Term result = SolvedVariables.ofExistential(terms, workspace.budget(), constants, formula);
        if (Opaque.firstOpen(elimination, result) != null) {
            Term byCases = Definitions.byCases(
                    Job.of(workspace, Elimination.ofExactly(Subterms.symbols(constants))),
                    Junctions.conjuncts(terms, result));
            result = byCases == null
                    ? result
                    : SolvedVariables.ofExistential(terms, workspace.budget(), constants, byCases);
        }
        for (Term constant : constants) {
            if (constant.sort().isNumeric()
                    && Opaque.firstOpen(Elimination.ofExactly(List.of(constant.symbol())), result) != null) {
                Term cases = FactorValues.without(workspace, constant, result);
                cases = cases == null && constant.sort() == Sort.REAL
                        ? new SignCases(workspace).without(constant, result)
                        : cases;
                result = cases == null ? result : cases;
            }
        }
        return result;
    }

    /** Null unless the real occurs only in comparisons, and there only to the first power. */
    private @Nullable Term without(Term real, Term written) {
        Term formula = withoutChoices(real, written);
        Set<Term> dependent = Subterms.depending(List.of(formula), List.of(real));
        for (Term term : dependent) {
            if (term.isComparison() && term.arg(0).sort() == Sort.REAL) {
                SumOfProducts excess = SumOfProducts.difference(term);
                Line line = new Line(excess.coefficient(real, 1), excess.coefficient(real, 0));
                if (!excess.summands().keySet().stream()
                        .allMatch(leaves -> Collections.frequency(leaves, real) <= 1
                                && leaves.stream().allMatch(leaf -> leaf == real || !dependent.contains(leaf)))) {
                    return null;
                }
                lines.put(term, line);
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
        Term value = number.term(terms, Sort.REAL);
        Term zero = terms.arithmetic().numeral(Rational.ZERO, Sort.REAL);
        return kind == Kind.EQUAL
                ? terms.equal(value, zero)
                : terms.arithmetic().compare(value, zero, kind == Kind.LESS);
    }
}
