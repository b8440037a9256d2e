package org.coversmt.cover.numbers;

import java.util.Objects;
import org.coversmt.cover.job.Job;
import org.coversmt.model.Evaluator;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/**
 * What the elimination of numeric constants needs. Its job eliminates nothing else, apart from the variables made here.
 * Given a model, a step may keep only the case that holds in it, and each new variable gets its value there.
 */
public final class NumberJob {
    final Job job;
    final TermFactory terms;
    final LinearTerms linear;
    final @Nullable Evaluator model;

    /** The job's elimination must be its own, since variables are added to it. */
    public NumberJob(Job job, @Nullable Evaluator model) {
        this.job = job;
        this.terms = job.terms();
        this.linear = new LinearTerms(terms, job.budget());
        this.model = model;
    }

    public Job job() {
        return job;
    }

    public LinearTerms linear() {
        return linear;
    }

    /** A new eliminated variable that stands for a term. */
    public Term variableFor(Term term) {
        Term variable = terms.variable("n", term.sort());
        job.elimination().addVariable(variable.symbol());
        if (model != null) {
            model.bind(variable, model.value(term));
        }
        return variable;
    }

    /** A new eliminated integer. Given a model, it gets the value of a form, which must be integral there. */
    Term integerFor(LinearForm form) {
        Rational value = model == null ? Rational.ZERO : valueOf(form);
        if (!value.isInteger()) {
            throw new IllegalStateException("a new integer would have the value " + value);
        }
        return variableFor(terms.arithmetic().numeral(value, Sort.INT));
    }

    boolean holds(Term formula) {
        return Objects.requireNonNull(model).holds(formula);
    }

    Rational valueOf(LinearForm form) {
        return Objects.requireNonNull(model).number(terms, form);
    }

    boolean hasOpenLeaf(LinearForm form) {
        for (int i = 0; i < form.size(); i++) {
            if (job.isOpen(linear.leaf(form, i))) {
                return true;
            }
        }
        return false;
    }
}
