package org.coversmt.solver.encode;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.coversmt.arith.ArithmeticTheory;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.sat.Literals;
import org.coversmt.sat.SatSolver;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearAtom;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/**
 * Encodes comparisons as literals of the arithmetic theory. The code of a numeric leaf is a variable of that theory.
 */
public final class NumberEncoder {
    /** An equation with more variables is left to the simplex, since substituting it would fill the rows. */
    private static final int LONGEST_SOLUTION = 10;

    private static final int LONGEST_STRIDED = 60;

    /** The sizes to which a pop returns. */
    record Mark(int variables, int forms, int trees) {
        static final Mark EMPTY = new Mark(0, 0, 0);
    }

    final LinearTerms linear;
    private final TermFactory terms;
    private final Clausifier clausifier;
    private final Circuit circuit;
    private final SatSolver sat;
    private final ArithmeticTheory theory;
    private final ConstantTrees trees;
    private final BinarySums binarySums;

    /** By variable: what it equals, in terms of variables that have no solution, if the theory is not to see it. */
    private final List<@Nullable LinearForm> solutions = new ArrayList<>();

    private final BitSet inSolutions = new BitSet();

    NumberEncoder(TermFactory terms, Clausifier clausifier, Circuit circuit) {
        this.terms = terms;
        this.clausifier = clausifier;
        this.circuit = circuit;
        this.sat = circuit.sat;
        linear = new LinearTerms(terms, circuit.budget);
        trees = new ConstantTrees(terms, linear);
        theory = new ArithmeticTheory(sat, circuit.budget, circuit.statistics);
        sat.attach(theory);
        binarySums = new BinarySums(circuit, theory);
    }

    /** What must be encoded before a comparison, or a numeric term that is no application. */
    List<Term> operands(Term term) {
        if (term.isComparison()) {
            LinearForm difference = linear.difference(term);
            Term lifted = trees.lift(term, difference);
            return lifted == null ? linear.leaves(difference) : List.of(lifted);
        }
        return switch (term.kind()) {
            case ITE, DIV, TO_INT -> term.args();
            case MOD ->
                List.of(
                        term.arg(0),
                        terms.arithmetic().div(term.arg(0), term.arg(1).number()));
            default -> linear.leaves(linear.formOf(term));
        };
    }

    /** The code of such a term, once its operands have theirs. A sum needs none. */
    int encode(Term term, List<Term> operands) {
        if (term.isComparison()) {
            if (operands.size() == 1 && operands.get(0).isBool()) {
                return clausifier.codeOf(operands.get(0));
            }
            LinearForm difference = resolve(linear.difference(term));
            int lit = overBinaries(term, difference);
            if (lit == Literals.NONE) {
                lit = term.isEquation() ? isZero(difference) : atMostZero(difference, term.kind() == Kind.LESS);
            }
            sat.activate(lit);
            return lit;
        }
        if (LinearTerms.isLinearOperator(term)) {
            return 0;
        }
        int variable = newVariable(term.sort());
        LinearForm own = LinearForm.of(variable);
        switch (term.kind()) {
            case ITE -> defineChoice(term, variable);
            case DIV ->
                confine(
                        formOf(term.arg(0)).plus(own, term.arg(1).number().negate()),
                        term.arg(1).number().abs());
            case TO_INT -> confine(formOf(term.arg(0)).minus(own), Rational.ONE);
            default ->
                setSolution(
                        variable,
                        formOf(term.arg(0))
                                .plus(
                                        formOf(operands.get(1)),
                                        term.arg(1).number().negate()));
        }
        return variable;
    }

    private int overBinaries(Term comparison, LinearForm difference) {
        int atMost = binarySums.atMostZero(difference, comparison.kind() == Kind.LESS);
        if (atMost == Literals.NONE || !comparison.isEquation()) {
            return atMost;
        }
        int atLeast = binarySums.atMostZero(difference.negate(), false);
        return atLeast == Literals.NONE ? atLeast : circuit.ite(atMost, atLeast, Literals.negate(circuit.trueLit));
    }

    /** Hears of literals that are about to be asserted, to find the integers that they leave two values. */
    void noteBounds(List<Term> literals, int firstVariableOfScope) {
        List<LinearForm> bounds = new ArrayList<>();
        for (Term literal : literals) {
            LinearAtom bound = LinearAtom.ofBound(linear, literal);
            if (bound != null
                    && bound.form().size() == 1
                    && linear.leaf(bound.form(), 0).isConstant()
                    && literal.atom().arg(0).sort() == Sort.INT) {
                clausifier.encode(linear.leaf(bound.form(), 0));
                LinearForm form = resolve(bound.weakened());
                if (form.size() == 1 && form.variable(0) >= firstVariableOfScope) {
                    bounds.add(form);
                }
            }
        }
        binarySums.note(bounds);
    }

    public void allowFractions() {
        theory.allowFractions();
    }

    /** Whether an encoded number is an application that nothing in arithmetic depends on, so that it may have any value. */
    boolean isFree(Term number) {
        int variable = number.isApplication() ? clausifier.codeOf(number) : -1;
        return variable >= 0
                && theory.isUnused(variable)
                && solutions.get(variable) == null
                && !inSolutions.get(variable);
    }

    boolean allowsFractions() {
        return theory.allowsFractions();
    }

    int newVariable(Sort sort) {
        int variable = theory.newVariable(sort == Sort.INT);
        while (solutions.size() <= variable) {
            solutions.add(null);
        }
        return variable;
    }

    /**
     * Uses an asserted equation between constants to do without one of them, if nothing uses it yet and it is of this
     * scope.
     */
    void solve(Term equation, int firstVariableOfScope) {
        LinearForm difference = linear.difference(equation);
        for (Term leaf : linear.leaves(difference)) {
            if (!leaf.isConstant()) {
                return;
            }
            clausifier.encode(leaf);
        }
        LinearForm form = resolve(difference);
        for (int i = form.size() - 1;
                i >= 0 && form.size() <= LONGEST_SOLUTION && form.variable(i) >= firstVariableOfScope;
                i--) {
            int variable = form.variable(i);
            if (theory.isUnused(variable)
                    && !inSolutions.get(variable)
                    && keepsIntegers(variable, form.solvedFor(variable))) {
                setSolution(variable, form.solvedFor(variable));
                return;
            }
        }
    }

    private boolean keepsIntegers(int variable, LinearForm value) {
        return !theory.isInteger(LinearForm.of(variable))
                || (theory.isInteger(value)
                        && value.content().isInteger()
                        && value.constantPart().isInteger());
    }

    /** The values of the variables, after a satisfiable search. */
    Rational[] solution() {
        return theory.values();
    }

    Rational valueOf(Term term, Rational[] solution) {
        LinearForm form = formOf(term);
        Rational value = form.constantPart();
        for (int i = 0; i < form.size(); i++) {
            value = value.plus(form.coefficient(i).times(solution[form.variable(i)]));
        }
        return value;
    }

    Mark mark() {
        return new Mark(theory.variableCount(), linear.mark(), trees.mark());
    }

    /** Follows a pop of the search. */
    void forget(Mark mark) {
        theory.truncate(mark.variables());
        binarySums.forgetFrom(mark.variables());
        while (solutions.size() > mark.variables()) {
            solutions.remove(solutions.size() - 1);
            inSolutions.clear(solutions.size());
        }
        linear.forget(mark.forms());
        trees.forget(mark.trees());
    }

    /** Integer branches that differ by a multiple of some stride are one of them plus a new number of strides, so congruences show. */
    private void defineChoice(Term ite, int variable) {
        LinearForm own = LinearForm.of(variable);
        LinearForm otherwise = formOf(ite.arg(2));
        LinearForm gap = formOf(ite.arg(1)).minus(otherwise);
        Rational stride = gap.content().gcd(gap.constantPart());
        if (ite.sort() == Sort.INT
                && !otherwise.isConstant()
                && otherwise.size() < LONGEST_STRIDED
                && stride.compareTo(Rational.ONE) > 0) {
            own = otherwise.plus(LinearForm.of(newVariable(Sort.INT)), stride);
            setSolution(variable, own);
            if (gap.isConstant()) {
                LinearForm strides =
                        own.minus(otherwise).times(gap.constantPart().inverse());
                sat.addClause(atMostZero(strides.negate(), false));
                sat.addClause(atMostZero(strides.plus(Rational.MINUS_ONE), false));
            }
        }
        int condition = clausifier.codeOf(ite.arg(0));
        for (int branch = 1; branch <= 2; branch++) {
            LinearForm difference = own.minus(formOf(ite.arg(branch)));
            sat.addClause(Literals.withSign(condition, branch == 2), atMostZero(difference, false));
            sat.addClause(Literals.withSign(condition, branch == 2), atMostZero(difference.negate(), false));
        }
        Rational[] values = trees.valuesOf(ite);
        if (values.length > 0) {
            sat.addClause(atMostZero(own.negate().plus(values[0]), false));
            sat.addClause(atMostZero(own.plus(values[values.length - 1].negate()), false));
        }
    }

    /** Requires {@code 0 <= remainder < limit}. */
    private void confine(LinearForm remainder, Rational limit) {
        sat.addClause(atMostZero(remainder.negate(), false));
        sat.addClause(atMostZero(remainder.plus(limit.negate()), true));
    }

    private void setSolution(int variable, LinearForm value) {
        solutions.set(variable, value);
        for (int i = 0; i < value.size(); i++) {
            inSolutions.set(value.variable(i));
        }
    }

    private int atMostZero(LinearForm form, boolean strict) {
        return form.isConstant()
                ? Literals.withSign(circuit.trueLit, form.constantPart().signum() < (strict ? 0 : 1))
                : theory.atMostZero(form, strict);
    }

    private int isZero(LinearForm form) {
        if (form.isConstant()) {
            return Literals.withSign(circuit.trueLit, form.constantPart().isZero());
        }
        int lit = theory.isZero(form);
        return lit == Literals.NONE ? Literals.negate(circuit.trueLit) : lit;
    }

    private LinearForm formOf(Term term) {
        return resolve(linear.formOf(term));
    }

    /** A form over leaves as one over the variables that the theory sees. */
    private LinearForm resolve(LinearForm overLeaves) {
        LinearForm.Builder sum = new LinearForm.Builder().add(overLeaves.constantPart());
        for (int i = 0; i < overLeaves.size(); i++) {
            int variable = clausifier.codeOf(linear.leaf(overLeaves, i));
            LinearForm solution = solutions.get(variable);
            if (solution == null) {
                sum.add(variable, overLeaves.coefficient(i));
            } else {
                sum.add(solution, overLeaves.coefficient(i));
            }
        }
        return sum.build();
    }
}
