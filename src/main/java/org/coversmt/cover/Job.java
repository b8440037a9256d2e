package org.coversmt.cover;

import org.coversmt.solver.Workspace;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** What every stage of one cover needs. The derivation is null unless someone is listening. */
record Job(
        Workspace workspace,
        Elimination elimination,
        @Nullable Derivation derivation) {
    TermFactory terms() {
        return workspace.terms();
    }

    boolean isOpen(Term term) {
        return elimination.isOpen(term);
    }

    void spend(long ticks) {
        workspace.budget().spend(ticks);
    }

    void announce(Fact fact) {
        if (derivation != null) {
            derivation.fact(fact);
        }
    }
}
