package org.coversmt.refine.quantifier;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.apache.commons.lang3.ArrayUtils;
import org.coversmt.number.LinearForm;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/**
 * Applications that together mention all variables of an axiom, as a flat program that finds their occurrences among known terms,
 * modulo the equalities of a model.
 */
final class Trigger {
    /** What is done with one argument of a term that an application is matched with. */
    private enum Action {
        BIND,
        /** It must equal a variable that is bound by now, or a term without variables. */
        COMPARE,
        /** It is a variable plus a term without variables, and that variable occurs nowhere plainly. */
        SOLVE,
        /** A later step matches it. */
        DESCEND,
        /** It is compared once all variables are bound. */
        DEFER
    }

    /** An application, which unless {@code parent} is negative is an argument of an earlier one. */
    private static final class Step {
        final Term pattern;
        final int parent;
        final int position;
        final Action[] actions;

        /** By argument, the place of its variable, or -1. */
        final int[] variables;

        Step(Term pattern, int parent, int position) {
            this.pattern = pattern;
            this.parent = parent;
            this.position = position;
            actions = new Action[pattern.arity()];
            variables = new int[pattern.arity()];
        }
    }

    private final List<Term> variables;
    private final Set<Term> dependent;
    private final LinearTerms linear;
    private final List<Step> steps = new ArrayList<>();
    private final BitSet bound = new BitSet();

    private Trigger(LinearTerms linear, List<Term> variables, List<Term> pattern) {
        this.linear = linear;
        this.variables = variables;
        dependent = Subterms.depending(pattern, variables);
    }

    /** The program of a pattern, or null if it does not bind every variable, or has more than so many applications. */
    static @Nullable Trigger of(LinearTerms linear, List<Term> variables, List<Term> pattern, int mostSteps) {
        Trigger trigger = new Trigger(linear, variables, pattern);
        for (Term root : pattern) {
            if (!isMatchable(root)) {
                return null;
            }
            trigger.compile(root, mostSteps);
        }
        trigger.steps.forEach(trigger::solveOffsets);
        return trigger.steps.size() <= mostSteps && trigger.bound.cardinality() == variables.size() ? trigger : null;
    }

    static boolean isMatchable(Term term) {
        return term.isApplication() && term.arity() > 0;
    }

    private void compile(Term root, int mostSteps) {
        int first = steps.size();
        steps.add(new Step(root, -1, 0));
        for (int index = first; index < steps.size() && index <= mostSteps; index++) {
            Step step = steps.get(index);
            for (int i = 0; i < step.actions.length; i++) {
                Term arg = step.pattern.arg(i);
                int variable = variables.indexOf(arg);
                step.variables[i] = variable;
                if (variable >= 0 && !bound.get(variable)) {
                    bound.set(variable);
                    step.actions[i] = Action.BIND;
                } else if (variable >= 0 || !dependent.contains(arg)) {
                    step.actions[i] = Action.COMPARE;
                } else if (isMatchable(arg)) {
                    step.actions[i] = Action.DESCEND;
                    steps.add(new Step(arg, index, i));
                } else {
                    step.actions[i] = Action.DEFER;
                }
            }
        }
    }

    private void solveOffsets(Step step) {
        for (int i = 0; i < step.actions.length; i++) {
            Term arg = step.pattern.arg(i);
            if (step.actions[i] == Action.DEFER && arg.sort().isNumeric()) {
                LinearForm form = linear.formOf(arg);
                List<Term> open =
                        linear.leaves(form).stream().filter(dependent::contains).toList();
                int variable = open.size() == 1 ? variables.indexOf(open.get(0)) : -1;
                if (variable >= 0
                        && !bound.get(variable)
                        && open.get(0).sort() == arg.sort()
                        && form.coefficientOf(open.get(0).id()).isUnit()) {
                    bound.set(variable);
                    step.actions[i] = Action.SOLVE;
                    step.variables[i] = variable;
                }
            }
        }
    }

    /** Reports the values of the variables at each occurrence, with the latest generation among its terms. */
    void match(KnownTerms known, Budget budget, ObjIntConsumer<Term[]> found) {
        Term[] binding = new Term[variables.size()];
        Term[] chosen = new Term[steps.size()];
        List<List<Term>> options = new ArrayList<>(Collections.nCopies(steps.size(), List.of()));
        int[] next = new int[steps.size()];
        options.set(0, optionsFor(known, steps.get(0), chosen, binding));
        for (int depth = 0; depth >= 0; ) {
            if (next[depth] == options.get(depth).size()) {
                depth--;
                continue;
            }
            budget.spend(1);
            chosen[depth] = options.get(depth).get(next[depth]++);
            if (!fits(known, steps.get(depth), chosen[depth], binding)) {
                continue;
            }
            if (depth + 1 < steps.size()) {
                next[++depth] = 0;
                options.set(depth, optionsFor(known, steps.get(depth), chosen, binding));
            } else if (deferredFit(known, chosen, binding)) {
                int generation = 0;
                for (Term term : chosen) {
                    generation = Math.max(generation, known.generation(term));
                }
                found.accept(binding, generation);
            }
        }
    }

    private List<Term> optionsFor(KnownTerms known, Step step, Term[] chosen, Term[] binding) {
        Symbol symbol = step.pattern.symbol();
        if (step.parent >= 0) {
            return known.applications(symbol, KnownTerms.RESULT, known.value(chosen[step.parent].arg(step.position)));
        }
        for (int i = 0; i < step.actions.length; i++) {
            if (step.actions[i] == Action.COMPARE && ArrayUtils.indexOf(step.variables, step.variables[i]) == i) {
                return known.applications(symbol, i, known.value(expected(step, i, binding)));
            }
        }
        return known.applications(symbol);
    }

    private static Term expected(Step step, int position, Term[] binding) {
        return step.variables[position] < 0 ? step.pattern.arg(position) : binding[step.variables[position]];
    }

    private boolean fits(KnownTerms known, Step step, Term term, Term[] binding) {
        for (int i = 0; i < step.actions.length; i++) {
            if (step.actions[i] == Action.BIND) {
                binding[step.variables[i]] = term.arg(i);
            } else if (step.actions[i] == Action.SOLVE) {
                Term variable = variables.get(step.variables[i]);
                LinearForm equation = linear.formOf(step.pattern.arg(i)).minus(linear.formOf(term.arg(i)));
                binding[step.variables[i]] = linear.termOf(equation.solvedFor(variable.id()), variable.sort());
            } else if (step.actions[i] == Action.COMPARE
                    && known.value(expected(step, i, binding)) != known.value(term.arg(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean deferredFit(KnownTerms known, Term[] chosen, Term[] binding) {
        for (int index = 0; index < chosen.length; index++) {
            Step step = steps.get(index);
            for (int i = 0; i < step.actions.length; i++) {
                if (step.actions[i] == Action.DEFER
                        && known.valueAt(step.pattern.arg(i), variables, binding)
                                != known.value(chosen[index].arg(i))) {
                    return false;
                }
            }
        }
        return true;
    }
}
