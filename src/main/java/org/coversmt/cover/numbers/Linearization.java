package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.OperandWalker;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Puts formulas in the shape that test points need: an eliminated number occurs in a comparison only as a summand, in a
 * branch of an {@code ite}, or under a function. Quotients and floors get variables with bounds, congruences stay, and
 * {@code distinct} is spelt out.
 */
public final class Linearization extends OperandWalker {
    private final NumberJob numbers;
    private final TermFactory terms;
    private final Map<Term, Term> results = new HashMap<>();
    private final Map<Term, Term> quotients = new HashMap<>();
    private final List<Term> definitions = new ArrayList<>();

    /** Whether an eliminated number is in a term's value, not only in its conditions. */
    private final Set<Term> dependent = new HashSet<>();

    private Linearization(NumberJob numbers) {
        this.numbers = numbers;
        this.terms = numbers.terms;
    }

    public static Term of(NumberJob numbers, Term formula) {
        Linearization linearization = new Linearization(numbers);
        linearization.walk(formula);
        linearization.definitions.add(0, linearization.resultOf(formula));
        return numbers.terms.and(linearization.definitions);
    }

    @Override
    protected @Nullable List<Term> enter(Term term) {
        if (results.containsKey(term) || !numbers.job.isOpen(term)) {
            return null;
        }
        return LinearAtom.isCongruence(term) ? term.arg(0).args() : term.args();
    }

    @Override
    protected void leave(Term term, List<Term> operands) {
        numbers.job.spend(1 + operands.size());
        Term[] args = new Term[operands.size()];
        boolean depends = term.isConstant();
        for (int i = 0; i < args.length; i++) {
            args[i] = resultOf(operands.get(i));
            depends |= dependent.contains(args[i]);
        }
        Term result;
        if (LinearAtom.isCongruence(term)) {
            result = terms.equal(terms.withArguments(term.arg(0), args), term.arg(1));
        } else {
            result = depends ? linearized(terms.withArguments(term, args)) : terms.withArguments(term, args);
        }
        if (depends && result.sort().isNumeric()) {
            dependent.add(result);
        }
        results.put(term, result);
    }

    private Term linearized(Term term) {
        Arithmetic arithmetic = terms.arithmetic();
        return switch (term.kind()) {
            case DIV -> quotient(term.arg(0), term.arg(1).number());
            case MOD ->
                arithmetic.subtract(
                        term.arg(0),
                        arithmetic.multiply(
                                term.arg(1).number(),
                                quotient(term.arg(0), term.arg(1).number())));
            case TO_INT -> quotient(term.arg(0), Rational.ONE);
            case DISTINCT -> term.arg(0).sort().isNumeric() ? pairwise(term) : term;
            default -> term;
        };
    }

    private Term quotient(Term dividend, Rational divisor) {
        Term key = dividend.sort() == Sort.REAL
                ? terms.arithmetic().toInt(dividend)
                : terms.arithmetic().div(dividend, divisor);
        Term variable = quotients.get(key);
        if (variable == null) {
            variable = numbers.variableFor(key);
            quotients.put(key, variable);
            LinearForm remainder = numbers.linear.formOf(dividend).plus(LinearForm.of(variable.id()), divisor.negate());
            definitions.add(numbers.linear.atMostZero(remainder.negate(), false));
            definitions.add(
                    numbers.linear.atMostZero(remainder.plus(divisor.abs().negate()), true));
        }
        return variable;
    }

    private Term pairwise(Term distinct) {
        List<Term> pairs = new ArrayList<>();
        for (int second = 1; second < distinct.arity(); second++) {
            numbers.job.spend(second);
            for (Term first : distinct.args().subList(0, second)) {
                pairs.add(terms.not(terms.equal(first, distinct.arg(second))));
            }
        }
        return terms.and(pairs);
    }

    private Term resultOf(Term term) {
        return results.getOrDefault(term, term);
    }
}
