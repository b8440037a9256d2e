package org.coversmt.term.formula;

import org.coversmt.term.Rewriter;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Rewrites the quantifiers of a formula, innermost first, and leaves all else as it is. */
public abstract class QuantifierRewriter extends Rewriter {
    protected QuantifierRewriter(TermFactory terms) {
        super(terms);
    }

    /** What a quantifier becomes, given what its body has become. */
    protected abstract Term rewriteQuantifier(Term quantifier, Term body);

    @Override
    protected final @Nullable Term replacement(Term term) {
        return term.hasQuantifier() ? null : term;
    }

    @Override
    protected final Term rebuild(Term term, Term[] args) {
        return term.isQuantifier() ? rewriteQuantifier(term, args[args.length - 1]) : super.rebuild(term, args);
    }
}
