package org.coversmt.refine.product;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.coversmt.model.Model;
import org.coversmt.number.Rational;
import org.coversmt.refine.Candidate;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Kind;
import org.coversmt.term.Substitution;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Linear facts about the product of two numbers, made for the values of one candidate. */
final class Lemmas {
    private final Candidate candidate;
    private final TermFactory terms;
    private final Arithmetic arithmetic;
    private final Set<Term> added = new HashSet<>();

    Lemmas(Candidate candidate) {
        this.candidate = candidate;
        terms = candidate.terms();
        arithmetic = terms.arithmetic();
    }

    Rational value(Term number) {
        return candidate.numbers().number(candidate.element(number));
    }

    boolean isRight(Term nonlinear) {
        Rational right = value(nonlinear.arg(1));
        return (right.isZero() && nonlinear.has(Symbol.Role.OPERATOR))
                || value(nonlinear).equals(Model.operate(nonlinear.symbol(), value(nonlinear.arg(0)), right));
    }

    void add(Term lemma) {
        candidate.budget().spend(10);
        if (!candidate.hasLemma(lemma) && added.add(lemma)) {
            candidate.addLemma(lemma);
        }
    }

    private Term numeral(Rational number, Term like) {
        return arithmetic.numeral(number, like.sort());
    }

    /** That a number has a sign. */
    private Term has(Term number, int sign) {
        Term zero = numeral(Rational.ZERO, number);
        return sign == 0
                ? terms.equal(number, zero)
                : sign < 0 ? arithmetic.less(number, zero) : arithmetic.less(zero, number);
    }

    void addSigns(Term product) {
        Term left = product.arg(0);
        Term right = product.arg(1);
        if (value(product).signum() != value(left).signum() * value(right).signum()) {
            add(terms.equal(has(product, 0), terms.or(has(left, 0), has(right, 0))));
            add(terms.equal(
                    has(product, 1),
                    terms.or(terms.and(has(left, 1), has(right, 1)), terms.and(has(left, -1), has(right, -1)))));
        }
    }

    /** A monomial with a factor that is an {@code ite} is one of two products, which can then be multiplied out. */
    void addChoice(Term monomial) {
        for (Term rest = monomial; rest.has(Symbol.Role.PRODUCT); rest = rest.arg(0)) {
            for (Term factor : rest.args()) {
                if (factor.kind() == Kind.ITE) {
                    add(terms.equal(
                            monomial, terms.ite(factor.arg(0), with(monomial, factor, 1), with(monomial, factor, 2))));
                    return;
                }
            }
        }
    }

    private Term with(Term monomial, Term choice, int branch) {
        return new Substitution(terms, Map.of(choice, choice.arg(branch)), candidate.budget()).rewrite(monomial);
    }

    /** Of two products with a common factor, the order follows that of the other factors. Of two squares, it follows that of the sizes. */
    void addMonotonicity(Term product, Term other) {
        for (int sides = 0; product != other && product.sort() == other.sort() && sides < 4; sides++) {
            Term common = product.arg(sides & 1);
            Term own = product.arg(1 - (sides & 1));
            Term theirs = other.arg(1 - (sides >> 1));
            if (common == other.arg(sides >> 1)) {
                addOrder(
                        product,
                        other,
                        common,
                        arithmetic.subtract(own, theirs),
                        value(common).signum(),
                        value(own).compareTo(value(theirs)));
            } else if (sides == 0 && common == own && other.arg(0) == theirs) {
                addOrder(
                        product,
                        other,
                        arithmetic.add(own, theirs),
                        arithmetic.subtract(own, theirs),
                        value(own).plus(value(theirs)).signum(),
                        value(own).compareTo(value(theirs)));
            }
        }
    }

    /** The difference of two products is the product of two factors, which have the given signs. */
    private void addOrder(Term product, Term other, Term factor, Term cofactor, int sign, int cosign) {
        int expected = sign * Integer.signum(cosign);
        if (Integer.signum(value(product).compareTo(value(other))) != expected) {
            add(terms.implies(
                    terms.and(has(factor, sign), has(cofactor, cosign)),
                    has(arithmetic.subtract(product, other), expected)));
        }
    }

    /** The plane that touches a product at the values of its factors, or at a point nearby that has no more than so many bits. */
    void addTangents(Term product, int bits) {
        Term x = product.arg(0);
        Term y = product.arg(1);
        Rational a = near(value(x), bits);
        Rational b = near(value(y), bits);
        Term plane = arithmetic.add(
                arithmetic.multiply(b, x),
                arithmetic.multiply(a, y),
                numeral(a.times(b).negate(), x));
        Term xAbove = arithmetic.lessEqual(numeral(a, x), x);
        Term xBelow = arithmetic.lessEqual(x, numeral(a, x));
        Term yAbove = arithmetic.lessEqual(numeral(b, y), y);
        Term yBelow = arithmetic.lessEqual(y, numeral(b, y));
        // The product less the plane is (x - a)(y - b).
        add(
                x == y
                        ? arithmetic.lessEqual(plane, product)
                        : terms.implies(
                                terms.or(terms.and(xAbove, yAbove), terms.and(xBelow, yBelow)),
                                arithmetic.lessEqual(plane, product)));
        add(terms.implies(
                terms.or(terms.and(xAbove, yBelow), terms.and(xBelow, yAbove)), arithmetic.lessEqual(product, plane)));
        if (x == y && value(product).compareTo(value(x).times(value(x))) > 0) {
            addSecant(product, value(x).floor(), value(x).floor().plus(Rational.ONE));
        }
    }

    private void addSecant(Term square, Rational low, Rational high) {
        Term x = square.arg(0);
        add(terms.implies(
                terms.and(arithmetic.lessEqual(numeral(low, x), x), arithmetic.lessEqual(x, numeral(high, x))),
                arithmetic.lessEqual(
                        square,
                        arithmetic.add(
                                arithmetic.multiply(low.plus(high), x),
                                numeral(low.times(high).negate(), x)))));
    }

    private static Rational near(Rational number, int bits) {
        Rational scale = Rational.of(BigInteger.ONE.shiftLeft(bits / 2));
        return number.denominator().bitLength() <= bits / 2
                ? number
                : number.times(scale).round().over(scale);
    }
}
