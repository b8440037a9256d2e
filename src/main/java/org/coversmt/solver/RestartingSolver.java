package org.coversmt.solver;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A growing conjunction for work that may be stopped anywhere and taken up again: a solver that was left half-way is
 * made anew.
 */
public final class RestartingSolver {
    private final Workspace workspace;
    private final List<Term> formulas;
    private @Nullable GroundSolver solver;
    private int sent;

    public RestartingSolver(Workspace workspace, List<Term> formulas) {
        this.workspace = workspace;
        this.formulas = new ArrayList<>(formulas);
    }

    /** Only notes the formula, so this is never stopped. */
    public void add(Term formula) {
        formulas.add(formula);
    }

    /** A solver that has all the formulas. It is the same as before unless that was left half-way. */
    public GroundSolver ready() {
        if (solver == null || !solver.isIntact()) {
            solver = new GroundSolver(workspace);
            sent = 0;
        }
        for (; sent < formulas.size(); sent++) {
            solver.add(formulas.get(sent));
        }
        return solver;
    }

    /** Drops the solver, with any scope that was left open in it. */
    public void discard() {
        solver = null;
    }
}
