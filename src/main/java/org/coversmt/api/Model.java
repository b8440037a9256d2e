package org.coversmt.api;

import org.coversmt.solver.Evaluator;
import org.coversmt.solver.Verdict;

/** An interpretation of every symbol that satisfies the last check. It can be read until the solver is changed. */
public final class Model {
    private final Binding binding;
    private final Verdict verdict;

    Model(Binding binding, Verdict verdict) {
        this.binding = binding;
        this.verdict = verdict;
    }

    /**
     * Whether a quantifier-free formula is true.
     *
     * @throws SolverException if the term is no such formula, or the solver has been changed
     */
    public boolean isTrue(Term formula) {
        return evaluate(binding.formula(formula)) == 1;
    }

    /**
     * The value of a quantifier-free term, as the number of an element of its sort. Terms of one sort are equal in the
     * model just when their numbers are. False is 0 and true is 1, and an enumeration's values are numbered in order.
     *
     * @throws SolverException if the term has a quantifier, or the solver has been changed
     */
    public int value(Term term) {
        return evaluate(binding.closed(term));
    }

    private int evaluate(org.coversmt.term.Term term) {
        if (!binding.session.isCurrent(verdict)) {
            throw new SolverException("this model is out of date: the solver has been changed or checked again");
        }
        if (term.hasQuantifier()) {
            throw new SolverException("a model evaluates only quantifier-free terms");
        }
        return new Evaluator(verdict.model()).value(term);
    }
}
