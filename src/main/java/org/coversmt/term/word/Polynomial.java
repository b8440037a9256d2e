package org.coversmt.term.word;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.WordOperator;
import org.coversmt.term.WordValues;
import org.coversmt.term.Words;
import org.jspecify.annotations.Nullable;

/** A sum of products of words, modulo two to their width. Equal polynomials are equal objects. */
public final class Polynomial {
    private static final Comparator<Term> OLDEST_FIRST = Comparator.comparingInt(Term::id);

    private final Sort sort;
    /** By its sorted factors, the coefficient of each product, which is not zero. The constant has no factors. */
    private final Map<List<Term>, BigInteger> coefficients;

    private Polynomial(Sort sort, Map<List<Term>, BigInteger> coefficients) {
        this.sort = sort;
        this.coefficients = coefficients;
    }

    public static Polynomial constant(Sort sort, BigInteger value) {
        Polynomial made = new Polynomial(sort, new LinkedHashMap<>());
        made.add(List.of(), value);
        return made;
    }

    public static Polynomial leaf(Term word) {
        return word.isWordValue()
                ? constant(word.sort(), word.bits())
                : new Polynomial(word.sort(), Map.of(List.of(word), BigInteger.ONE));
    }

    private void add(List<Term> factors, BigInteger coefficient) {
        BigInteger sum = WordValues.wrapped(
                coefficients.getOrDefault(factors, BigInteger.ZERO).add(coefficient), sort.width());
        if (sum.signum() == 0) {
            coefficients.remove(factors);
        } else {
            coefficients.put(factors, sum);
        }
    }

    public Polynomial plus(Polynomial other) {
        Polynomial sum = new Polynomial(sort, new LinkedHashMap<>(coefficients));
        other.coefficients.forEach(sum::add);
        return sum;
    }

    public Polynomial plus(BigInteger value) {
        return plus(constant(sort, value));
    }

    public Polynomial minus(Polynomial other) {
        return plus(other.negate());
    }

    public Polynomial negate() {
        return times(BigInteger.ONE.negate());
    }

    public Polynomial times(BigInteger factor) {
        return times(constant(sort, factor));
    }

    Polynomial times(Polynomial other) {
        Polynomial product = new Polynomial(sort, new LinkedHashMap<>());
        coefficients.forEach((left, first) -> other.coefficients.forEach((right, second) -> {
            List<Term> factors = right.isEmpty() ? left : new ArrayList<>(left);
            if (!right.isEmpty()) {
                factors.addAll(right);
                factors.sort(OLDEST_FIRST);
            }
            product.add(factors, first.multiply(second));
        }));
        return product;
    }

    public BigInteger constantPart() {
        return coefficients.getOrDefault(List.<Term>of(), BigInteger.ZERO);
    }

    public Polynomial withoutConstant() {
        return plus(constantPart().negate());
    }

    /** The coefficient of a word where it stands alone. */
    public BigInteger coefficient(Term leaf) {
        return coefficients.getOrDefault(List.of(leaf), BigInteger.ZERO);
    }

    public Polynomial without(Term leaf) {
        return minus(leaf(leaf).times(coefficient(leaf)));
    }

    /** The factors of all products, each as often as it occurs. */
    public List<Term> leaves() {
        List<Term> leaves = new ArrayList<>();
        coefficients.keySet().forEach(leaves::addAll);
        return leaves;
    }

    /** The number of products, without the constant. */
    public int size() {
        return coefficients.size() - (coefficients.containsKey(List.<Term>of()) ? 1 : 0);
    }

    /** The products with negative coefficients. In one bit each is its own negative, and all but the first count. */
    Polynomial negativePart() {
        Polynomial part = new Polynomial(sort, new LinkedHashMap<>(coefficients));
        if (sort.width() > 1) {
            part.coefficients.values().removeIf(coefficient -> !isNegative(coefficient));
        } else if (!coefficients.isEmpty()) {
            part.coefficients.remove(coefficients.keySet().iterator().next());
        }
        return part;
    }

    private boolean isNegative(BigInteger coefficient) {
        return coefficient.testBit(sort.width() - 1) && coefficient.bitCount() > 1;
    }

    /** The term with the positive products first, oldest first, and the constant as late as can be. */
    public Term toTerm(Words words) {
        List<List<Term>> products = new ArrayList<>(coefficients.keySet());
        products.sort(Comparator.<List<Term>, Boolean>comparing(
                        factors -> isNegative(coefficients.getOrDefault(factors, BigInteger.ZERO)))
                .thenComparingInt(factors ->
                        factors.isEmpty() ? Integer.MAX_VALUE : factors.get(0).id()));
        if (size() == 1
                && constantPart().equals(WordValues.ones(sort.width()))
                && withoutConstant().coefficients.containsValue(constantPart())) {
            return words.not(withoutConstant().negate().toTerm(words));
        }
        Term sum = null;
        for (List<Term> factors : products) {
            BigInteger coefficient = Objects.requireNonNull(coefficients.get(factors));
            boolean subtracts = isNegative(coefficient) && (sum != null || coefficient.bitCount() == sort.width());
            Term product = product(
                    words, factors, subtracts ? WordValues.wrapped(coefficient.negate(), sort.width()) : coefficient);
            sum = sum == null
                    ? (subtracts ? words.negate(product) : product)
                    : words.apply(subtracts ? WordOperator.SUB : WordOperator.ADD, sum, product);
        }
        return sum == null ? words.value(0, sort) : sum;
    }

    private Term product(Words words, List<Term> factors, BigInteger coefficient) {
        Term product = null;
        for (Term factor : factors) {
            product = product == null ? factor : words.apply(WordOperator.MUL, product, factor);
        }
        if (product == null) {
            return words.value(coefficient, sort);
        }
        return coefficient.equals(BigInteger.ONE)
                ? product
                : words.apply(WordOperator.MUL, product, words.value(coefficient, sort));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Polynomial polynomial
                && sort == polynomial.sort
                && coefficients.equals(polynomial.coefficients);
    }

    @Override
    public int hashCode() {
        return coefficients.hashCode();
    }
}
