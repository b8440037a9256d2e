package org.coversmt.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.formula.Skolemizer;
import org.jspecify.annotations.Nullable;

/** Replaces subterms, all at once: what is put in is not rewritten again. */
public final class Substitution extends Rewriter {
    private final Map<Term, Term> replacements;

    private final @Nullable Budget budget;

    /** A term that is older than every replaced one cannot hold any. */
    private int oldest = Integer.MAX_VALUE;

    public Substitution(TermFactory terms, Map<Term, Term> replacements) {
        this(terms, replacements, null);
    }

    /** A substitution that counts its work. */
    public Substitution(TermFactory terms, Map<Term, Term> replacements, @Nullable Budget budget) {
        super(terms);
        this.replacements = replacements;
        this.budget = budget;
        for (Term replaced : replacements.keySet()) {
            oldest = Math.min(oldest, replaced.id());
        }
    }

    /**
     * Substitutes in a term that may have quantifiers, and gives those new variables. Two different quantifiers must
     * never share one, since {@link Skolemizer} would give them the same witness.
     */
    public static Term withOwnVariables(TermFactory terms, Term term, Map<Term, Term> replacements) {
        Map<Term, Term> all = new HashMap<>(replacements);
        List<Term> hinted = new ArrayList<>();
        for (Term subterm : term.hasQuantifier() ? Subterms.of(term).keys() : List.<Term>of()) {
            for (Term variable : subterm.isQuantifier() ? subterm.boundVariables() : List.<Term>of()) {
                all.put(variable, terms.variable(variable.symbol().name(), variable.sort()));
                if (!variable.symbol().patterns.isEmpty()) {
                    hinted.add(variable);
                }
            }
        }
        Substitution substitution = new Substitution(terms, all);
        for (Term variable : hinted) {
            substitution.rewrite(variable).symbol().patterns =
                    Patterns.rewritten(Patterns.of(terms, variable), substitution::rewrite);
        }
        return substitution.rewrite(term);
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        if (budget != null) {
            budget.spend(1);
        }
        return term.id() < oldest ? term : replacements.get(term);
    }
}
