package org.coversmt.session;

import java.util.List;
import java.util.function.UnaryOperator;
import org.coversmt.axiom.AssertionParts;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.ElementAxiom;
import org.coversmt.axiom.OneVariableAxiom;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.term.Mentions;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Asserts a formula with quantifiers. What can be an axiom about elements becomes one, since covers are exact modulo those. Of
 * the rest, what can be eliminated at a bounded cost is, and the remainder is left to instantiation.
 */
final class QuantifiedAssertion {
    private static final long TICKS_TO_ELIMINATE = 30_000_000;

    private QuantifiedAssertion() {}

    static void add(Session session, Term formula, @Nullable String name, Mentions mentions) {
        Workspace workspace = session.workspace();
        boolean isAxiom = AssertionParts.isElementAxiom(formula);
        Term prepared = isAxiom ? formula : attempt(workspace, formula, session.quantifiers()::assertable);
        AssertionParts parts = AssertionParts.of(workspace.terms(), workspace.budget(), prepared);
        if (closesCycle(workspace.axioms(), parts)) {
            prepared = attempt(workspace, prepared, session.quantifiers()::existential);
            parts = AssertionParts.of(workspace.terms(), workspace.budget(), prepared);
        }
        // Elimination can drop a symbol, which the assertion still mentions. An axiom lists its own, except for the
        // function of undef's.
        boolean listsSymbols = isAxiom
                && prepared == formula
                && parts.axioms().size() == 1
                && parts.axioms().get(0) instanceof OneVariableAxiom;
        session.stack()
                .add(
                        prepared,
                        parts,
                        name,
                        listsSymbols
                                ? mentions
                                : Mentions.of(List.of(mentions, Mentions.of(Subterms.freeSymbols(formula)))));
    }

    private static Term attempt(Workspace workspace, Term formula, UnaryOperator<Term> elimination) {
        try {
            Term result = workspace.budget().attempt(TICKS_TO_ELIMINATE, () -> elimination.apply(formula));
            return result == null ? formula : result;
        } catch (Rejection noCover) {
            return formula;
        }
    }

    private static boolean closesCycle(Axioms axioms, AssertionParts parts) {
        int size = axioms.size();
        int general = axioms.general().size();
        try {
            for (Axiom axiom : parts.axioms()) {
                if (axiom instanceof ElementAxiom element && mayAddEdges(axioms, element)) {
                    axioms.add(axiom);
                }
            }
            return axioms.general().size() > general;
        } finally {
            axioms.truncate(size);
        }
    }

    /** Predicates lead to no sort. But the first axiom of a sort brings in the undef axioms that lead to it. */
    private static boolean mayAddEdges(Axioms axioms, ElementAxiom axiom) {
        for (Symbol function : axiom.appliedFunctions()) {
            if (!function.range().isBool()) {
                return true;
            }
        }
        return !axioms.constrainedSorts().contains(axiom.sort());
    }
}
