package org.coversmt.cover.job;

import java.util.Collection;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** What every stage of one cover needs. The derivation is null unless someone is listening. */
public record Job(
        Workspace workspace,
        Elimination elimination,
        @Nullable Derivation derivation,
        CoverSettings settings,
        Whole whole,
        int nesting) {
    public static Job of(
            Workspace workspace,
            Term formula,
            Elimination elimination,
            @Nullable Derivation derivation,
            CoverSettings settings) {
        // Only kept products get this far, and a cover that is exact whatever they are is exact for what they really
        // are.
        Workspace opaque = workspace.withOpaqueProducts();
        return new Job(opaque, elimination, derivation, settings, new Whole(opaque, formula, elimination), 0);
    }

    /** A job for projections, which have no whole formula and no listener. */
    public static Job of(Workspace workspace, Elimination elimination) {
        return of(workspace, workspace.terms().bool(true), elimination, null, CoverSettings.DEFAULT);
    }

    /** One step of this job, which keeps some of its symbols for later. */
    public Job eliminatingOnly(Collection<Symbol> symbols) {
        return new Job(workspace, elimination.only(symbols), derivation, settings, whole, nesting);
    }

    /** This job within one of several methods. Its work may be abandoned, so a listener hears nothing of it. */
    public Job nested() {
        return new Job(workspace, elimination, null, settings, whole, nesting + 1);
    }

    public TermFactory terms() {
        return workspace.terms();
    }

    public Budget budget() {
        return workspace.budget();
    }

    public boolean isOpen(Term term) {
        return elimination.isOpen(term);
    }

    public boolean eliminates(Term term) {
        return term.isApplication() && elimination.eliminates(term.symbol());
    }

    public void spend(long ticks) {
        workspace.budget().spend(ticks);
    }

    public void announce(Derivation.Step fact) {
        if (derivation != null) {
            derivation.fact(fact);
        }
    }

    public void note(String remark) {
        if (derivation != null) {
            derivation.note(remark);
        }
    }
}
