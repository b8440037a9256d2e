package org.coversmt.simplify.present;

import org.coversmt.solver.Workspace;
import org.coversmt.term.Kind;
import org.coversmt.term.LinearTerms;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Writes each negated comparison as the opposite one, in lowest terms: {@code (<= 0 x)} for {@code (not (<= x (- 1)))}.
 */
public final class PlainBounds extends Rewriter {
    private final LinearTerms linear;

    private PlainBounds(Workspace workspace) {
        super(workspace.terms());
        linear = new LinearTerms(workspace.terms(), workspace.budget());
    }

    public static Term of(Workspace workspace, Term formula) {
        return new PlainBounds(workspace).rewrite(formula);
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        boolean negatedBound = term.kind() == Kind.NOT
                && term.arg(0).isComparison()
                && !term.arg(0).isEquation();
        return negatedBound
                ? linear.atMostZero(
                        linear.difference(term.arg(0)).negate(), term.arg(0).kind() != Kind.LESS)
                : null;
    }
}
