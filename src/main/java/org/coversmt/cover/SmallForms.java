package org.coversmt.cover;

import org.coversmt.cover.check.CoverCheck;
import org.coversmt.simplify.Simplifier;
import org.coversmt.simplify.Source;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Term;
import org.coversmt.term.formula.BoundNames;
import org.jspecify.annotations.Nullable;

/** Makes answers small, modulo the axioms that covers know. They need be right only where a given formula holds, and do not repeat it. */
public final class SmallForms {
    private final Workspace workspace;
    private final Term given;
    private final boolean verifies;

    /** The given formula has no quantifier. With {@code verifies}, each answer goes through {@link CoverCheck}. */
    public SmallForms(Workspace workspace, Term given, boolean verifies) {
        this.workspace = workspace.withoutGeneralAxioms();
        this.given = given;
        this.verifies = verifies;
    }

    public SmallForms(Workspace workspace) {
        this(workspace, workspace.terms().bool(true), false);
    }

    Term given() {
        return given;
    }

    /** A small term of any sort that equals a closed one. Its quantifiers stay. */
    public Term of(Term term) {
        return BoundNames.apart(workspace.terms(), verified(term, new Simplifier(workspace, given).of(term)));
    }

    /** A quantifier-free formula that is {@code true} or {@code false} if it can be. With {@code keepsClauses}, clauses stay clauses. */
    public Term ofAnswer(Term formula, @Nullable Source source, boolean keepsClauses) {
        return verified(formula, new Simplifier(workspace, given).ofCover(formula, source, keepsClauses));
    }

    Term ofCube(Term cube) {
        return new Simplifier(workspace, given).ofCube(cube);
    }

    private Term verified(Term original, Term simplified) {
        if (verifies && original != simplified && !original.hasQuantifier()) {
            new CoverCheck(workspace).ofSimplification(given, original, simplified);
        }
        return simplified;
    }
}
