package org.coversmt.refine.product;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.coversmt.model.Evaluator;
import org.coversmt.number.Rational;
import org.coversmt.refine.Candidate;
import org.coversmt.refine.Refinement;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.SumOfProducts;

/**
 * Corrects products by incremental linearisation, after Cimatti, Griggio, Irfan, Roveri and Sebastiani. Each product is first equated with
 * a sum of monomials, and each quotient is tied to a product. A monomial with a wrong value then gets lemmas, the most general kinds first.
 */
public final class ProductTheory implements Refinement {
    /** Exact tangents at ever longer fractions would slow the simplex down, and seldom end. */
    private static final int MOST_BITS_OF_A_POINT = 24;

    private static final int MOST_COMPARED = 60;

    private final Supplier<List<Term>> given;
    private final boolean mustMatch;
    private int rounds;

    /**
     * {@code given} has the formulas that must hold. Unless products {@code mustMatch} for the sake of others who read the candidate, it is
     * accepted as soon as those hold of the true products.
     */
    public ProductTheory(Supplier<List<Term>> given, boolean mustMatch) {
        this.given = given;
        this.mustMatch = mustMatch;
    }

    /** What ties a nonlinear term to monomials, or true if it is one. */
    public static Term definition(TermFactory terms, Term term) {
        Arithmetic arithmetic = terms.arithmetic();
        if (term.has(Symbol.Role.PRODUCT)) {
            return terms.equal(term, SumOfProducts.of(term).term(terms, term.sort()));
        }
        Term dividend = term.arg(0);
        Term divisor = term.arg(1);
        Term zero = arithmetic.numeral(Rational.ZERO, term.sort());
        if (term.sort() == Sort.REAL) {
            return terms.or(terms.equal(divisor, zero), terms.equal(dividend, terms.times(divisor, term)));
        }
        Term rest = terms.apply(terms.operator("mod", Sort.INT), dividend, divisor);
        Term whole = terms.times(divisor, terms.apply(terms.operator("div", Sort.INT), dividend, divisor));
        return terms.or(
                terms.equal(divisor, zero),
                terms.and(
                        terms.equal(dividend, arithmetic.add(whole, rest)),
                        arithmetic.lessEqual(zero, rest),
                        terms.or(arithmetic.less(rest, divisor), arithmetic.less(rest, arithmetic.negate(divisor)))));
    }

    @Override
    public boolean accepts(Candidate candidate) {
        Lemmas lemmas = new Lemmas(candidate);
        List<Term> nonlinear =
                candidate.applications().stream().filter(Term::isNonlinear).toList();
        candidate.budget().spend(candidate.applications().size());
        if (nonlinear.stream().allMatch(lemmas::isRight)) {
            return true;
        }
        if (!mustMatch && given.get().stream().allMatch(new Evaluator(candidate.model())::holds)) {
            return true;
        }
        List<Term> monomials = new ArrayList<>();
        for (Term term : nonlinear) {
            Term definition = definition(candidate.terms(), term);
            if (definition.isTrue()) {
                monomials.add(term);
            } else {
                lemmas.add(definition);
            }
        }
        if (!candidate.isRefuted()) {
            correct(candidate, lemmas, monomials);
        }
        if (!candidate.isRefuted()) {
            throw new LimitReached("no lemma corrects "
                    + Excerpt.of(nonlinear.stream()
                            .filter(term -> !lemmas.isRight(term))
                            .findFirst()
                            .orElseThrow()));
        }
        return false;
    }

    private void correct(Candidate candidate, Lemmas lemmas, List<Term> monomials) {
        List<Term> wrong =
                monomials.stream().filter(monomial -> !lemmas.isRight(monomial)).toList();
        wrong.forEach(lemmas::addSigns);
        if (candidate.isRefuted()) {
            return;
        }
        wrong.forEach(lemmas::addChoice);
        BoundProducts comparisons = new BoundProducts(candidate, lemmas, given.get(), monomials);
        comparisons.add();
        wrong.forEach(comparisons::addRewritings);
        wrong.stream()
                .limit(MOST_COMPARED)
                .forEach(monomial -> monomials.stream()
                        .limit(MOST_COMPARED)
                        .forEach(other -> lemmas.addMonotonicity(monomial, other)));
        // Tangents have their turn even while the other kinds have not run out.
        if (!candidate.isRefuted() || ++rounds % 2 == 0) {
            wrong.forEach(monomial -> lemmas.addTangents(monomial, MOST_BITS_OF_A_POINT));
        }
        if (!candidate.isRefuted()) {
            wrong.forEach(monomial -> lemmas.addTangents(monomial, 8 * MOST_BITS_OF_A_POINT));
        }
    }
}
