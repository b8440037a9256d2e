package org.coversmt.cover;

import java.util.List;
import org.coversmt.axiom.GroundInstances;
import org.coversmt.cover.check.CoverCheck;
import org.coversmt.simplify.Simplifier;
import org.coversmt.simplify.Source;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Term;
import org.coversmt.term.formula.BoundNames;
import org.jspecify.annotations.Nullable;

/** Makes answers small, modulo the axioms; of general ones, it knows the instances on the terms at hand. They need be right only where a given formula holds, and do not repeat it. */
public final class SmallForms {
    private static final int MOST_INSTANCES_PER_AXIOM = 150;

    private final Workspace whole;
    private final Workspace workspace;
    private final Term given;
    private final boolean verifies;

    /** The given formula has no quantifier. With {@code verifies}, each answer goes through {@link CoverCheck}. */
    public SmallForms(Workspace workspace, Term given, boolean verifies) {
        whole = workspace;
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
        Term known = knownOf(term);
        return BoundNames.apart(
                workspace.terms(), byProducts(known, verified(known, term, new Simplifier(workspace, known).of(term))));
    }

    /** A quantifier-free formula that is {@code true} or {@code false} if it can be. With {@code keepsClauses}, clauses stay clauses. */
    public Term ofAnswer(Term formula, @Nullable Source source, boolean keepsClauses) {
        Term known = knownOf(formula);
        return byProducts(
                known,
                verified(known, formula, new Simplifier(workspace, known).ofCover(formula, source, keepsClauses)));
    }

    /** The simplifier takes products and recursive calls for any function. This drops what a counted effort shows to be idle, given what they really are. */
    private Term byProducts(Term known, Term term) {
        if (!(term.hasProducts() || term.hasCalls()) || !term.isBool() || term.hasQuantifier()) {
            return term;
        }
        Term pruned = Simplifier.pruned(workspace, known, term);
        return pruned == term ? term : new Simplifier(workspace, known).of(pruned);
    }

    Term ofCube(Term cube) {
        return new Simplifier(workspace, given).ofCube(cube);
    }

    /** The given formula, and what general axioms say of the parts of a term. */
    private Term knownOf(Term term) {
        if (whole.axioms().general().isEmpty() || term.hasQuantifier()) {
            return given;
        }
        List<Term> known = GroundInstances.of(
                whole.terms(), whole.axioms(), whole.budget(), List.of(term, given), MOST_INSTANCES_PER_AXIOM);
        known.add(given);
        return whole.terms().and(known);
    }

    private Term verified(Term known, Term original, Term simplified) {
        if (verifies && original != simplified && !original.hasQuantifier()) {
            new CoverCheck(workspace).ofSimplification(known, original, simplified);
        }
        return simplified;
    }
}
