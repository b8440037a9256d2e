package org.coversmt.evidence.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.coversmt.axiom.AssertionParts;
import org.coversmt.cover.equivalent.Quantifiers;
import org.coversmt.model.Model;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** Looks for a model of closed formulas with any quantifiers. */
public final class Prover {
    private static final long TICKS_TO_ELIMINATE = 3_000_000;

    private Prover() {}

    /** The quantifier-free parts of formulas. The rest becomes axioms of the workspace. */
    public static List<Term> assume(Workspace workspace, List<Term> formulas) {
        List<Term> ground = new ArrayList<>();
        for (Term formula : formulas) {
            AssertionParts parts =
                    AssertionParts.of(workspace.terms(), workspace.budget(), withFewerQuantifiers(workspace, formula));
            parts.axioms().forEach(workspace.axioms()::add);
            ground.add(parts.ground());
        }
        return ground;
    }

    private static Term withFewerQuantifiers(Workspace workspace, Term formula) {
        if (!formula.hasQuantifier()
                || Subterms.of(formula).keys().stream()
                        .filter(Term::isQuantifier)
                        .flatMap(term -> term.boundVariables().stream())
                        .allMatch(variable -> variable.sort().isUninterpreted())) {
            return formula;
        }
        try {
            return Objects.requireNonNullElse(
                    workspace
                            .budget()
                            .attempt(TICKS_TO_ELIMINATE, () -> new Quantifiers(workspace, false).assertable(formula)),
                    formula);
        } catch (Rejection noCover) {
            return formula;
        }
    }

    /**
     * A model, in which the formulas have been evaluated if it is to be {@code evaluated}, or null if there is none. The workspace gains
     * axioms. Throws {@link GaveUp} where instances decide nothing.
     */
    public static @Nullable Model modelOf(Workspace workspace, List<Term> formulas, boolean evaluated) {
        try {
            List<Term> ground = assume(workspace, formulas);
            return evaluated ? workspace.evaluatedModelOf(ground) : workspace.modelOf(ground);
        } catch (LimitReached stopped) {
            if (stopped.limit() == LimitReached.Limit.INCOMPLETE) {
                throw new GaveUp(stopped.reasonUnknown());
            }
            throw stopped;
        }
    }
}
