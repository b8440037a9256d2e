package org.coversmt.term;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Replaces subterms, all at once: what is put in is not rewritten again. */
public final class Substitution extends Rewriter {
    private final Map<Term, Term> replacements;

    public Substitution(TermFactory terms, Map<Term, Term> replacements) {
        super(terms);
        this.replacements = replacements;
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        return replacements.get(term);
    }
}
