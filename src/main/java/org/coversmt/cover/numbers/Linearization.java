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
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.coversmt.term.linear.LinearAtom;
import org.jspecify.annotations.Nullable;

/**
 * Brings formulas towards the {@link NormalForm} that test points need. Quotients and floors of eliminated numbers get
 * variables with bounds, congruences stay, {@code distinct} is spelt out, and choices move outwards.
 */
public final class Linearization extends OperandWalker {
    /**
     * A formula in which a number is only ever a summand of comparisons, whose other summands do not mention it and, if it is an
     * integer, are no eliminated reals. It can be made nowhere else.
     */
    static final class NormalForm {
        final Occurrences occurrences;
        final List<Term> conjuncts;

        private NormalForm(Occurrences occurrences) {
            this.occurrences = occurrences;
            conjuncts = Junctions.conjuncts(occurrences.numbers.terms, occurrences.formula);
        }
    }

    private final NumberJob numbers;
    private final TermFactory terms;
    private final Map<Term, Term> results = new HashMap<>();
    private final Map<Term, Term> quotients = new HashMap<>();
    private final List<Term> definitions = new ArrayList<>();

    /** The terms, of any sort but Bool, that have an eliminated number in their value and not only in their conditions. */
    private final Set<Term> dependent = new HashSet<>();

    private Linearization(NumberJob numbers) {
        this.numbers = numbers;
        this.terms = numbers.terms;
    }

    /** The normal form of a formula, or null if something is in the way. */
    static @Nullable NormalForm normalForm(Occurrences occurrences) {
        return occurrences.obstacle() == Occurrences.Obstacle.NONE ? new NormalForm(occurrences) : null;
    }

    /** The formula with its obstacle removed, or null if that must wait until other symbols have been eliminated. */
    static @Nullable Term towardsNormalForm(Occurrences occurrences) {
        return switch (occurrences.obstacle()) {
            case OPERATOR -> of(occurrences.numbers, occurrences.formula);
            case CHOICE -> ChoiceLifting.of(occurrences.numbers, occurrences.formula, occurrences.leavesToLift);
            case REAL, FUNCTION -> null;
            case NONE -> throw new IllegalStateException("the formula is in normal form already");
        };
    }

    /** An equivalent formula in which no eliminated number is under a quotient, a floor or {@code distinct}. */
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
        boolean depends = numbers.job.eliminates(term);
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
        if (depends && !result.isBool()) {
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
            case DISTINCT -> term.arg(0).sort().isNumeric() ? Shapes.pairwise(terms, term, numbers.job.budget()) : term;
            case BITS,
                    WORD,
                    TRUE,
                    FALSE,
                    APPLY,
                    NOT,
                    AND,
                    OR,
                    IMPLIES,
                    XOR,
                    EQUAL,
                    ITE,
                    NUMERAL,
                    ADD,
                    SUBTRACT,
                    MULTIPLY,
                    TO_REAL,
                    LESS_EQUAL,
                    LESS -> term;
            case EXISTS, FORALL -> throw new IllegalStateException("a quantifier cannot be linearized");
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

    private Term resultOf(Term term) {
        return results.getOrDefault(term, term);
    }
}
