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

/** Multiplies two comparisons that hold in a candidate, where the result has no new monomial and the candidate breaks it. */
final class BoundProducts {
    private static final int MOST_PAIRS = 4000;
    private static final int MOST_LEMMAS = 50;

    /** A literal that says that a polynomial is zero, positive, or at least zero. */
    private record Fact(Term literal, SumOfProducts polynomial, Kind kind, Sort sort) {}

    private final Candidate candidate;
    private final TermFactory terms;
    private final Lemmas lemmas;
    private final Set<List<Term>> known = new HashSet<>();
    private final List<Fact> facts = new ArrayList<>();
    private int added;

    BoundProducts(Candidate candidate, Lemmas lemmas, List<Term> given, List<Term> monomials) {
        this.candidate = candidate;
        this.terms = candidate.terms();
        this.lemmas = lemmas;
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
        if (excess.degree() == 0 || !known.containsAll(excess.summands().keySet())) {
            return;
        }
        int sign = value(excess).signum();
        boolean holds = atom.kind() == Kind.EQUAL ? sign == 0 : atom.kind() == Kind.LESS ? sign < 0 : sign <= 0;
        if (holds) {
            facts.add(new Fact(atom, excess.negate(), atom.kind(), atom.arg(0).sort()));
        } else if (atom.kind() != Kind.EQUAL) {
            facts.add(new Fact(
                    terms.not(atom),
                    excess,
                    atom.kind() == Kind.LESS ? Kind.LESS_EQUAL : Kind.LESS,
                    atom.arg(0).sort()));
        }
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
