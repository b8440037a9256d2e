package org.coversmt.term;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rebuilds terms from the leaves up. Results are remembered from one call to the next. */
public abstract class Rewriter extends TermWalker {
    protected final TermFactory terms;
    private final TermMap results = new TermMap();

    protected Rewriter(TermFactory terms) {
        this.terms = terms;
    }

    /** What a term becomes without a look at its arguments, or null to rewrite them. */
    protected abstract @Nullable Term replacement(Term term);

    /** What a term becomes, given what its arguments have become. */
    protected Term rebuild(Term term, Term[] args) {
        return Arrays.equals(args, term.args) ? term : terms.withArguments(term, args);
    }

    public final Term rewrite(Term term) {
        walk(term);
        return resultOf(term);
    }

    @Override
    protected final boolean enter(Term term) {
        if (results.get(term) != null) {
            return false;
        }
        Term replacement = replacement(term);
        if (replacement != null) {
            results.put(term, replacement);
        }
        return replacement == null;
    }

    @Override
    protected final void leave(Term term) {
        Term[] args = term.arity() == 0 ? term.args : new Term[term.arity()];
        for (int i = 0; i < args.length; i++) {
            args[i] = resultOf(term.arg(i));
        }
        results.put(term, rebuild(term, args));
    }

    /** What a term that has been rewritten has become. */
    public final Term resultOf(Term term) {
        return Objects.requireNonNull(results.get(term));
    }
}
