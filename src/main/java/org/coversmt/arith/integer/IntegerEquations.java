package org.coversmt.arith.integer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.arith.simplex.Variable;
import org.coversmt.number.LinearForm;
import org.coversmt.support.limit.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether equations have a solution that is integer where it must be. Reals are eliminated by Gauss, and
 * integers by unimodular changes of variables, as in Euclid's algorithm. If there is none, some sum with integer
 * coefficients has a value that is no integer.
 */
final class IntegerEquations {
    /**
     * @param form zero wherever the equations hold, with integer coefficients and a constant that is no integer
     * @param equations the indexes of those that it follows from
     */
    record Proof(LinearForm form, BitSet equations) {}

    /** A variable's value in terms of those that were still unsolved at the time. */
    private record Solution(LinearForm value, BitSet equations, int time) {}

    private final List<Variable> variables;
    private final Budget budget;
    private final Map<Integer, Solution> solutions = new HashMap<>();

    /** The new variables, which are numbered after the given ones, in terms of those. */
    private final List<LinearForm> meanings = new ArrayList<>();

    private int count;

    IntegerEquations(List<Variable> variables, Budget budget) {
        this.variables = variables;
        this.budget = budget;
    }

    /** Adds {@code equation = 0}. All equations must have a common solution in the reals. */
    @Nullable
    Proof add(LinearForm equation) {
        BitSet used = new BitSet();
        used.set(count++);
        LinearForm form = reduce(equation, used);
        while (!form.isConstant()) {
            budget.spend(form.size() * (1L + form.bits() / Long.SIZE));
            form = form.times(form.content().inverse());
            int chosen = easiest(form);
            int variable = form.variable(chosen);
            if (isInteger(variable) && !form.constantPart().isInteger()) {
                return new Proof(meaning(form), used);
            }
            if (!isInteger(variable) || form.coefficient(chosen).isUnit()) {
                solutions.put(variable, new Solution(form.solvedFor(variable), used, solutions.size()));
                return null;
            }
            LinearForm.Builder quotients = new LinearForm.Builder();
            for (int i = 0; i < form.size(); i++) {
                quotients.add(
                        form.variable(i),
                        form.coefficient(i).over(form.coefficient(chosen)).round());
            }
            LinearForm replacement = quotients.build();
            LinearForm value = replacement
                    .minus(LinearForm.of(variables.size() + meanings.size()))
                    .solvedFor(variable);
            meanings.add(meaning(replacement));
            solutions.put(variable, new Solution(value, new BitSet(), solutions.size()));
            form = form.substitute(variable, value);
        }
        return null;
    }

    /**
     * The form over the variables that are unsolved, each of which can be any integer or real. Adds the equations used.
     */
    LinearForm reduce(LinearForm given, BitSet used) {
        LinearForm form = given;
        while (true) {
            Solution oldest = null;
            int solved = -1;
            for (int i = 0; i < form.size(); i++) {
                Solution solution = solutions.get(form.variable(i));
                if (solution != null && (oldest == null || solution.time() < oldest.time())) {
                    oldest = solution;
                    solved = form.variable(i);
                }
            }
            if (oldest == null) {
                return form;
            }
            budget.spend(form.size());
            form = form.substitute(solved, oldest.value());
            used.or(oldest.equations());
        }
    }

    boolean isInteger(int variable) {
        return variable >= variables.size() || variables.get(variable).isInteger;
    }

    /** A form over unsolved variables in terms of the given ones. */
    LinearForm meaning(LinearForm form) {
        LinearForm.Builder sum = new LinearForm.Builder().add(form.constantPart());
        for (int i = 0; i < form.size(); i++) {
            int variable = form.variable(i);
            sum.add(
                    variable < variables.size() ? LinearForm.of(variable) : meanings.get(variable - variables.size()),
                    form.coefficient(i));
        }
        return sum.build();
    }

    /** The index of a real, or else of the least coefficient. */
    private int easiest(LinearForm form) {
        int best = 0;
        for (int i = 0; i < form.size(); i++) {
            if (!isInteger(form.variable(i))) {
                return i;
            }
            best = form.coefficient(i).abs().compareTo(form.coefficient(best).abs()) < 0 ? i : best;
        }
        return best;
    }
}
