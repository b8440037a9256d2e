package org.coversmt.cover.words;

import java.util.Map;
import org.coversmt.cover.job.Job;
import org.coversmt.model.Evaluator;
import org.coversmt.term.Substitution;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.Words;
import org.coversmt.term.word.Polynomials;
import org.coversmt.term.word.WordFolding;
import org.jspecify.annotations.Nullable;

/**
 * What the elimination of words needs. Its job eliminates only constants that are words or Bools, and these have the same values in every larger
 * model, so each step gives an equivalent. Given a model, a step keeps only a case that holds in it.
 */
public final class WordJob {
    final Job job;
    final TermFactory terms;
    final Words words;
    final Polynomials polynomials = new Polynomials();
    final @Nullable Evaluator model;
    private final WordFolding folding;

    /** The job's elimination must be its own, since variables are added to it. */
    public WordJob(Job job, @Nullable Evaluator model) {
        this.job = job;
        this.model = model;
        terms = job.terms();
        words = terms.words();
        folding = new WordFolding(terms, job.budget());
    }

    public Job job() {
        return job;
    }

    /** A new eliminated word that stands for a term. */
    Term variableFor(String name, Term term) {
        Term variable = terms.variable(name, term.sort());
        job.elimination().addVariable(variable.symbol());
        if (model != null) {
            model.bind(variable, model.value(term));
        }
        return variable;
    }

    Term folded(Term term) {
        return folding.rewrite(term);
    }

    Term replaced(Term formula, Map<Term, Term> replacements) {
        return new Substitution(terms, replacements, job.budget()).rewrite(formula);
    }
}
