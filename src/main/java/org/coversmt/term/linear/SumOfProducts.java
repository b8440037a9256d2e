package org.coversmt.term.linear;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.coversmt.number.Rational;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Kind;
import org.coversmt.term.OperandWalker;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * A number as a polynomial. Its leaves are the terms that are no sums or products, all of one sort.
 *
 * @param summands the coefficient, which is not zero, of each list of leaves in the order of their ids
 */
public record SumOfProducts(Map<List<Term>, Rational> summands) {
    private static final int MOST_SUMMANDS = 200;
    private static final int HIGHEST_DEGREE = 12;

    /** Multiplies a term out. A product that would be too large stays a leaf. */
    public static SumOfProducts of(Term root) {
        Map<Term, SumOfProducts> known = new HashMap<>();
        new OperandWalker() {
            @Override
            protected @Nullable List<Term> enter(Term term) {
                return known.containsKey(term) ? null : isLeaf(term) ? List.of() : term.args();
            }

            @Override
            protected void leave(Term term, List<Term> operands) {
                known.put(term, combined(term, operands.stream().map(known::get).toList()));
            }
        }.walk(root);
        return Objects.requireNonNull(known.get(root));
    }

    /** The left side of a comparison less its right. */
    public static SumOfProducts difference(Term comparison) {
        return of(comparison.arg(0)).minus(of(comparison.arg(1)));
    }

    private static boolean isLeaf(Term term) {
        return term.kind() != Kind.ADD
                && term.kind() != Kind.SUBTRACT
                && term.kind() != Kind.MULTIPLY
                && !term.has(Symbol.Role.PRODUCT);
    }

    private static SumOfProducts combined(Term term, List<SumOfProducts> parts) {
        if (term.kind() == Kind.ADD) {
            Map<List<Term>, Rational> sum = new LinkedHashMap<>();
            parts.forEach(part -> part.summands.forEach((leaves, coefficient) -> add(sum, leaves, coefficient)));
            return new SumOfProducts(sum);
        }
        if (term.kind() == Kind.SUBTRACT) {
            return (parts.size() == 1 ? constant(Rational.ZERO) : parts.get(0)).minus(parts.get(parts.size() - 1));
        }
        if (parts.isEmpty()
                || (term.kind() != Kind.MULTIPLY
                        && (parts.get(0).summands.size()
                                                * (long) parts.get(1).summands.size()
                                        > MOST_SUMMANDS
                                || parts.get(0).degree() + parts.get(1).degree() > HIGHEST_DEGREE))) {
            return term.isNumeral() ? constant(term.number()) : new SumOfProducts(Map.of(List.of(term), Rational.ONE));
        }
        return parts.get(0).times(parts.get(1));
    }

    public static SumOfProducts constant(Rational number) {
        return new SumOfProducts(number.isZero() ? Map.of() : Map.of(List.of(), number));
    }

    private static void add(Map<List<Term>, Rational> sum, List<Term> leaves, Rational coefficient) {
        if (sum.merge(leaves, coefficient, Rational::plus).isZero()) {
            sum.remove(leaves);
        }
    }

    public int degree() {
        return summands.keySet().stream().mapToInt(List::size).max().orElse(0);
    }

    public SumOfProducts negate() {
        return constant(Rational.ZERO).minus(this);
    }

    public SumOfProducts minus(SumOfProducts other) {
        Map<List<Term>, Rational> sum = new LinkedHashMap<>(summands);
        other.summands.forEach((leaves, coefficient) -> add(sum, leaves, coefficient.negate()));
        return new SumOfProducts(sum);
    }

    public SumOfProducts times(SumOfProducts other) {
        Map<List<Term>, Rational> sum = new LinkedHashMap<>();
        summands.forEach((leaves, coefficient) -> other.summands.forEach((others, factor) -> add(
                sum,
                Stream.concat(leaves.stream(), others.stream())
                        .sorted(Comparator.comparingInt(Term::id))
                        .toList(),
                coefficient.times(factor))));
        return new SumOfProducts(sum);
    }

    /** The summands that have a leaf so many times, without it. */
    public SumOfProducts coefficient(Term leaf, int power) {
        Map<List<Term>, Rational> sum = new LinkedHashMap<>();
        summands.forEach((leaves, coefficient) -> {
            if (Collections.frequency(leaves, leaf) == power) {
                sum.put(leaves.stream().filter(other -> other != leaf).toList(), coefficient);
            }
        });
        return new SumOfProducts(sum);
    }

    /** The one term for a product of one or more leaves. */
    public static Term monomial(TermFactory terms, List<Term> leaves) {
        return leaves.stream().reduce(terms::times).orElseThrow();
    }

    public Term term(TermFactory terms, Sort sort) {
        Arithmetic arithmetic = terms.arithmetic();
        Term[] parts = summands.entrySet().stream()
                .map(summand -> summand.getKey().isEmpty()
                        ? arithmetic.numeral(summand.getValue(), sort)
                        : arithmetic.multiply(summand.getValue(), monomial(terms, summand.getKey())))
                .toArray(Term[]::new);
        return parts.length == 0 ? arithmetic.numeral(Rational.ZERO, sort) : arithmetic.add(parts);
    }
}
