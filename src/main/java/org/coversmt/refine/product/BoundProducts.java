package org.coversmt.refine.product;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.coversmt.number.Rational;
import org.coversmt.refine.Candidate;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.SumOfProducts;

/**
 * Multiplies two comparisons that hold in a candidate, where the result has no new monomial and the candidate breaks it. In a small problem, a
 * short equation is also put into the monomials, so that {@code a * j} follows from {@code a * i} and {@code j = i + 1}.
 */
final class BoundProducts {
    private static final int MOST_PAIRS = 4000;
    private static final int MOST_LEMMAS = 50;
    private static final int MOST_MONOMIALS_TO_REWRITE = 30;
    private static final int LONGEST_EQUATION = 3;

    /** A literal that says that a polynomial is zero, positive, or at least zero. */
    private record Fact(Term literal, SumOfProducts polynomial, Kind kind, Sort sort) {}

    private final Candidate candidate;
    private final TermFactory terms;
    private final Lemmas lemmas;
    private final Set<List<Term>> known = new HashSet<>();
    private final List<Fact> facts = new ArrayList<>();
    private final List<Term> equations = new ArrayList<>();

    /** The leaves that such an equation may have. Not every term of the formulas has a value in the candidate. */
    private final Set<Term> rewritable;

    private int added;

    BoundProducts(Candidate candidate, Lemmas lemmas, List<Term> given, List<Term> monomials) {
        this.candidate = candidate;
        this.terms = candidate.terms();
        this.lemmas = lemmas;
        rewritable = monomials.size() > MOST_MONOMIALS_TO_REWRITE ? Set.of() : new HashSet<>(candidate.applications());
        Set<Term> factors = new LinkedHashSet<>();
        for (Term monomial : monomials) {
            for (List<Term> leaves : SumOfProducts.of(monomial).summands().keySet()) {
                known.add(leaves);
                factors.addAll(leaves);
            }
        }
        factors.forEach(factor -> known.add(List.of(factor)));
        known.add(List.of());
        factors.forEach(factor ->
                note(terms.arithmetic().lessEqual(terms.arithmetic().numeral(Rational.ZERO, factor.sort()), factor)));
        Subterms.of(given).keys().stream().filter(Term::isComparison).forEach(this::note);
    }

    private void note(Term atom) {
        SumOfProducts excess = SumOfProducts.difference(atom);
        candidate.budget().spend(excess.summands().size());
        if (atom.kind() == Kind.EQUAL && isShort(excess) && value(excess).isZero()) {
            equations.add(atom);
        }
        if (excess.degree() == 0 || !known.containsAll(excess.summands().keySet())) {
            return;
        }
        int sign = value(excess).signum();
        boolean holds = atom.kind() == Kind.EQUAL ? sign == 0 : atom.kind() == Kind.LESS ? sign < 0 : sign <= 0;
        Sort sort = atom.arg(0).sort();
        Term literal = holds
                ? atom
                : atom.kind() != Kind.EQUAL
                        ? terms.not(atom)
                        : terms.arithmetic().less(atom.arg(sign < 0 ? 0 : 1), atom.arg(sign < 0 ? 1 : 0));
        Kind kind = holds ? atom.kind() : atom.kind() == Kind.LESS ? Kind.LESS_EQUAL : Kind.LESS;
        SumOfProducts slack = holds || sign < 0 ? excess.negate() : excess;
        // A positive integer is at least one, which says more once it is multiplied.
        facts.add(
                kind == Kind.LESS && sort == Sort.INT
                        ? new Fact(literal, slack.minus(SumOfProducts.constant(Rational.ONE)), Kind.LESS_EQUAL, sort)
                        : new Fact(literal, slack, kind, sort));
    }

    private boolean isShort(SumOfProducts sum) {
        return sum.degree() == 1
                && sum.summands().size() <= LONGEST_EQUATION
                && sum.summands().keySet().stream().allMatch(rewritable::containsAll);
    }

    private Rational value(SumOfProducts polynomial) {
        return polynomial.summands().entrySet().stream()
                .map(summand -> summand.getKey().isEmpty()
                        ? summand.getValue()
                        : summand.getValue().times(lemmas.value(SumOfProducts.monomial(terms, summand.getKey()))))
                .reduce(Rational.ZERO, Rational::plus);
    }

    void add() {
        int pairs = 0;
        for (int first = 0; first < facts.size(); first++) {
            for (int second = first; second < facts.size() && pairs < MOST_PAIRS && added < MOST_LEMMAS; second++) {
                pairs += multiply(facts.get(first), facts.get(second)) ? 1 : 0;
            }
        }
    }

    /** Multiplies each equation that has a factor of a monomial by the other factor. */
    void addRewritings(Term monomial) {
        for (Term equation : equations) {
            SumOfProducts zero = SumOfProducts.difference(equation);
            for (int side = 0; side < 2 && equation.arg(0).sort() == monomial.sort(); side++) {
                if (zero.summands().containsKey(List.of(monomial.arg(side)))) {
                    Term multiple =
                            zero.times(SumOfProducts.of(monomial.arg(1 - side))).term(terms, monomial.sort());
                    lemmas.add(terms.implies(
                            equation,
                            terms.equal(multiple, terms.arithmetic().numeral(Rational.ZERO, monomial.sort()))));
                }
            }
        }
    }

    /** Tells whether the product had to be worked out. */
    private boolean multiply(Fact one, Fact other) {
        if (one.sort() != other.sort() || !known.contains(leading(one, other))) {
            return false;
        }
        SumOfProducts product = one.polynomial().times(other.polynomial());
        candidate.budget().spend(product.summands().size());
        if (!known.containsAll(product.summands().keySet())) {
            return true;
        }
        Kind kind = one.kind() == Kind.EQUAL || other.kind() == Kind.EQUAL
                ? Kind.EQUAL
                : one.kind() == other.kind() ? one.kind() : Kind.LESS_EQUAL;
        int sign = value(product).signum();
        if (kind == Kind.EQUAL ? sign != 0 : sign < (kind == Kind.LESS ? 1 : 0)) {
            Term zero = terms.arithmetic().numeral(Rational.ZERO, one.sort());
            Term sum = product.term(terms, one.sort());
            Term premise = kind != Kind.EQUAL
                    ? terms.and(one.literal(), other.literal())
                    : (one.kind() == Kind.EQUAL ? one : other).literal();
            lemmas.add(terms.implies(
                    premise,
                    kind == Kind.EQUAL
                            ? terms.equal(sum, zero)
                            : terms.arithmetic().compare(zero, sum, kind == Kind.LESS)));
            added++;
        }
        return true;
    }

    /** One monomial of the product, as a quick test. */
    private static List<Term> leading(Fact one, Fact other) {
        return Stream.of(one, other)
                .flatMap(fact -> fact.polynomial().summands().keySet().stream()
                        .filter(leaves -> !leaves.isEmpty())
                        .findFirst()
                        .orElseThrow()
                        .stream())
                .sorted(Comparator.comparingInt(Term::id))
                .toList();
    }
}
