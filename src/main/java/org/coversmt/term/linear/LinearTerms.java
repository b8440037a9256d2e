package org.coversmt.term.linear;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.support.collect.LongHeap;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;

/**
 * Converts between numeric terms and linear forms. The variables of a form are the ids of its <em>leaves</em>:
 * applications, {@code ite}, {@code div}, {@code mod} and {@code to_int}. It remembers terms, so it must forget them
 * before their release.
 */
public final class LinearTerms {
    private final TermFactory terms;
    private final Arithmetic arithmetic;
    private final Budget budget;
    private final TermIntMap known = new TermIntMap();
    private final List<LinearForm> forms = new ArrayList<>();

    public LinearTerms(TermFactory terms, Budget budget) {
        this.terms = terms;
        this.arithmetic = terms.arithmetic();
        this.budget = budget;
    }

    public static boolean isLinearOperator(Term term) {
        return switch (term.kind()) {
            case NUMERAL, ADD, SUBTRACT, MULTIPLY, TO_REAL -> true;
            default -> false;
        };
    }

    Arithmetic arithmetic() {
        return arithmetic;
    }

    public Term leaf(LinearForm form, int index) {
        return terms.withId(form.variable(index));
    }

    public List<Term> leaves(LinearForm form) {
        List<Term> leaves = new ArrayList<>(form.size());
        for (int i = 0; i < form.size(); i++) {
            leaves.add(leaf(form, i));
        }
        return leaves;
    }

    public boolean hasIntegerLeaves(LinearForm form) {
        for (int i = 0; i < form.size(); i++) {
            if (leaf(form, i).sort() != Sort.INT) {
                return false;
            }
        }
        return true;
    }

    /** The left side of a comparison less its right side. */
    public LinearForm difference(Term comparison) {
        return formOf(comparison.arg(0)).minus(formOf(comparison.arg(1)));
    }

    public LinearForm formOf(Term term) {
        if (term.isNumeral() || !isLinearOperator(term)) {
            return term.isNumeral() ? LinearForm.constant(term.number()) : LinearForm.of(term.id());
        }
        if (!known.contains(term)) {
            forms.add(flatten(term));
            known.add(term);
        }
        return forms.get(known.indexOf(term));
    }

    /**
     * Hands factors down from the newest term to the oldest, so that a shared term is opened once, with its whole
     * factor.
     */
    private LinearForm flatten(Term root) {
        LinearForm.Builder sum = new LinearForm.Builder();
        Map<Term, Rational> factors = new HashMap<>();
        LongHeap newestFirst = new LongHeap();
        factors.put(root, Rational.ONE);
        newestFirst.add(-root.id());
        while (!newestFirst.isEmpty()) {
            Term term = terms.withId((int) -newestFirst.removeLeast());
            Rational factor = Objects.requireNonNull(factors.remove(term));
            budget.spendOnNumber(factor.bits());
            if (known.contains(term)) {
                sum.add(forms.get(known.indexOf(term)), factor);
                continue;
            }
            for (int i = term.kind() == Kind.MULTIPLY ? 1 : 0; i < term.arity(); i++) {
                Term arg = term.arg(i);
                Rational share = factor.times(weight(term, i));
                if (arg.isNumeral()) {
                    sum.add(share.times(arg.number()));
                } else if (!isLinearOperator(arg)) {
                    sum.add(arg.id(), share);
                } else {
                    Rational earlier = factors.get(arg);
                    factors.put(arg, earlier == null ? share : earlier.plus(share));
                    if (earlier == null) {
                        newestFirst.add(-arg.id());
                    }
                }
            }
        }
        return sum.build();
    }

    private static Rational weight(Term operator, int position) {
        if (operator.kind() == Kind.MULTIPLY) {
            return operator.arg(0).number();
        }
        return operator.kind() == Kind.SUBTRACT && position == operator.arity() - 1 ? Rational.MINUS_ONE : Rational.ONE;
    }

    /**
     * A form as a person would write it. For sort Int its value must be an integer, but its coefficients need not be.
     */
    public Term termOf(LinearForm form, Sort sort) {
        if (sort == Sort.INT && !hasIntegerLeaves(form)) {
            return arithmetic.toInt(termOf(form, Sort.REAL));
        }
        Rational unit = form.content().gcd(form.constantPart()).gcd(Rational.ONE);
        if (sort == Sort.INT && !unit.isOne()) {
            return arithmetic.div(termOf(form.times(unit.inverse()), sort), unit.inverse());
        }
        List<Term> added = summands(form, sort);
        List<Term> subtracted = summands(form.negate(), sort);
        if (subtracted.isEmpty()) {
            return sum(added, sort);
        }
        return added.isEmpty()
                ? arithmetic.negate(sum(subtracted, sort))
                : arithmetic.subtract(sum(added, sort), sum(subtracted, sort));
    }

    /** The part of a form that has positive coefficients, without its constant, plus a given one. */
    private Term positivePart(LinearForm form, Rational constant, Sort sort) {
        List<Term> summands = summands(form.withConstant(constant), sort);
        if (constant.signum() >= 0) {
            return sum(summands, sort);
        }
        return summands.isEmpty()
                ? arithmetic.numeral(constant, sort)
                : arithmetic.subtract(sum(summands, sort), arithmetic.numeral(constant.negate(), sort));
    }

    private List<Term> summands(LinearForm form, Sort sort) {
        List<Term> summands = new ArrayList<>();
        for (int i = 0; i < form.size(); i++) {
            if (form.coefficient(i).signum() > 0) {
                summands.add(arithmetic.multiply(
                        form.coefficient(i), sort == Sort.REAL ? arithmetic.toReal(leaf(form, i)) : leaf(form, i)));
            }
        }
        if (form.constantPart().signum() > 0) {
            summands.add(arithmetic.numeral(form.constantPart(), sort));
        }
        return summands;
    }

    private Term sum(List<Term> summands, Sort sort) {
        return summands.isEmpty()
                ? arithmetic.numeral(Rational.ZERO, sort)
                : arithmetic.add(summands.toArray(new Term[0]));
    }

    /** {@code form <= 0} or {@code form < 0}, in lowest terms and without negative coefficients. */
    public Term atMostZero(LinearForm form, boolean strict) {
        if (form.isConstant()) {
            return terms.bool(form.constantPart().signum() < (strict ? 0 : 1));
        }
        LinearForm scaled = form.times(form.content().inverse());
        if (!hasIntegerLeaves(form)) {
            Term[] sides = sides(scaled, Sort.REAL);
            return arithmetic.compare(sides[0], sides[1], strict);
        }
        Rational constant = strict
                ? scaled.constantPart().floor().plus(Rational.ONE)
                : scaled.constantPart().ceiling();
        boolean readsStrict = constant.isOne() && hasPositive(scaled) && hasPositive(scaled.negate());
        Term[] sides = sides(scaled.withConstant(readsStrict ? Rational.ZERO : constant), Sort.INT);
        return arithmetic.compare(sides[0], sides[1], readsStrict);
    }

    /** {@code form = 0}, in lowest terms and without negative coefficients. */
    public Term isZero(LinearForm form) {
        if (form.isConstant()) {
            return terms.bool(form.constantPart().isZero());
        }
        LinearForm scaled =
                form.times((form.coefficient(0).signum() < 0 ? form.content().negate() : form.content()).inverse());
        boolean integers = hasIntegerLeaves(form);
        if (integers && !scaled.constantPart().isInteger()) {
            return terms.bool(false);
        }
        Term[] sides = sides(scaled, integers ? Sort.INT : Sort.REAL);
        return terms.equal(sides[0], sides[1]);
    }

    /**
     * That a form over integers, whose coefficients may be fractions, has an integer value: {@code (= (mod t k) r)}.
     */
    public Term isIntegral(LinearForm form) {
        if (!hasIntegerLeaves(form)) {
            throw new IllegalArgumentException("a congruence cannot have a real leaf");
        }
        LinearForm.Builder fractions = new LinearForm.Builder();
        for (int i = 0; i < form.size(); i++) {
            Rational coefficient = form.coefficient(i);
            fractions.add(
                    form.variable(i),
                    coefficient.minus(coefficient.minus(Rational.HALF).ceiling()));
        }
        LinearForm reduced = fractions.build().withConstant(form.constantPart());
        if (reduced.isConstant()) {
            return terms.bool(form.constantPart().isInteger());
        }
        Rational modulus = reduced.content().gcd(Rational.ONE).inverse();
        LinearForm scaled = reduced.times(reduced.coefficient(0).signum() < 0 ? modulus.negate() : modulus);
        if (!scaled.constantPart().isInteger()) {
            return terms.bool(false);
        }
        return terms.equal(
                arithmetic.mod(termOf(scaled.withConstant(Rational.ZERO), Sort.INT), modulus),
                arithmetic.numeral(scaled.constantPart().negate().mod(modulus), Sort.INT));
    }

    /** Two terms whose difference is the form. The constant goes where it is positive, unless a side would be empty. */
    private Term[] sides(LinearForm form, Sort sort) {
        Rational constant = form.constantPart();
        boolean left = !hasPositive(form) || (hasPositive(form.negate()) && constant.signum() > 0);
        return new Term[] {
            positivePart(form, left ? constant : Rational.ZERO, sort),
            positivePart(form.negate(), left ? Rational.ZERO : constant.negate(), sort)
        };
    }

    private static boolean hasPositive(LinearForm form) {
        for (int i = 0; i < form.size(); i++) {
            if (form.coefficient(i).signum() > 0) {
                return true;
            }
        }
        return false;
    }

    public int mark() {
        return forms.size();
    }

    public void forget(int mark) {
        known.truncate(mark);
        forms.subList(mark, forms.size()).clear();
    }
}
