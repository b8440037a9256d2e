package org.coversmt.cover.job;

import org.coversmt.solver.Workspace;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** What every stage of one cover needs. The derivation is null unless someone is listening. */
public record Job(
        Workspace workspace,
        Elimination elimination,
        @Nullable Derivation derivation) {
    public TermFactory terms() {
        return workspace.terms();
    }

    public boolean isOpen(Term term) {
        return elimination.isOpen(term);
    }

    public void spend(long ticks) {
        workspace.budget().spend(ticks);
    }

    public void announce(Fact fact) {
        if (derivation != null) {
            derivation.fact(fact);
        }
    }
}
