package org.coversmt.solver;

import java.util.BitSet;
import org.coversmt.model.Evaluator;
import org.coversmt.sat.SatSolver;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** A {@link GroundSolver} for a caller that asks very many questions about the same formulas, and so keeps their literals and makes no terms. */
public final class LiteralSolver {
    private final GroundSolver solver;
    private final SatSolver sat;
    private @Nullable Evaluator model;

    public LiteralSolver(Workspace workspace) {
        solver = new GroundSolver(workspace);
        sat = solver.sat();
    }

    public void add(Term formula) {
        solver.add(formula);
    }

    public int literalOf(Term formula) {
        return solver.literalOf(formula);
    }

    /** A literal that stands for no formula. */
    public int newLiteral() {
        sat.retractDecisions();
        return sat.newLiteral();
    }

    /** Adds a clause, and leaves the vector in no particular state. */
    public void addClause(IntVector lits) {
        sat.addClause(lits);
    }

    public void addClause(int... lits) {
        sat.addClause(lits);
    }

    public boolean check(IntVector assumptions) {
        model = null;
        return solver.check(assumptions);
    }

    /** Whether the last check, which found a model, set a literal. For a formula with numbers, only {@link #model} says whether it holds. */
    public boolean isSet(int lit) {
        return sat.isTrue(lit);
    }

    /** The model of the last check, with nothing added since. */
    public Evaluator model() {
        if (model == null) {
            model = new Evaluator(solver.model());
        }
        return model;
    }

    /** Adds to a set the assumptions that the last check needed for its refutation. */
    public void markFailed(BitSet lits) {
        IntVector failed = sat.failedAssumptions();
        for (int i = 0; i < failed.size(); i++) {
            lits.set(failed.get(i));
        }
    }

    /** Whether it can go on after work was stopped. */
    public boolean isIntact() {
        return solver.isIntact();
    }
}
