package org.coversmt.solver;

import java.util.List;
import org.coversmt.axiom.Axioms;
import org.coversmt.model.Model;
import org.coversmt.sat.SearchStatistics;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * What the solvers, covers and searches of one user share. It belongs to one thread at a time.
 *
 * @param surroundings formulas about arrays that no solver is given, and whose truth the witness of a cover must not change
 */
public record Workspace(
        TermFactory terms,
        Axioms axioms,
        Budget budget,
        SearchStatistics statistics,
        boolean knowsProducts,
        List<Term> surroundings) {
    public static Workspace create(Budget budget) {
        return new Workspace(new TermFactory(), new Axioms(), budget, new SearchStatistics(), true, List.of());
    }

    public Workspace withAxioms(Axioms others) {
        return new Workspace(terms, others, budget, statistics, knowsProducts, surroundings);
    }

    public Workspace withSurroundings(List<Term> formulas) {
        return new Workspace(terms, axioms, budget, statistics, knowsProducts, formulas);
    }

    /** Here a product is just some function of its factors, and a recursive function is free. What is proved so holds of the real ones too, but a model may be none. */
    public Workspace withOpaqueProducts() {
        return knowsProducts ? new Workspace(terms, axioms, budget, statistics, false, surroundings) : this;
    }

    /** For self-checks, which must not change what fits within a limit. */
    public Workspace withoutLimits() {
        return new Workspace(terms, axioms, new Budget(), statistics, knowsProducts, surroundings);
    }

    /** Whether the formulas have a common model that satisfies the axioms, by a solver of their own. */
    public boolean isSatisfiable(List<Term> formulas) {
        GroundSolver solver = new GroundSolver(this);
        solver.addAll(formulas);
        return solver.checkBreakingSymmetry();
    }

    /** A model of the formulas that satisfies the axioms, or null if there is none. */
    public @Nullable Model modelOf(List<Term> formulas) {
        GroundSolver solver = new GroundSolver(this);
        solver.addAll(formulas);
        return solver.check(List.of()) ? solver.model() : null;
    }

    /** The same for a model that a verdict will rest on, which is evaluated first. */
    public @Nullable Model evaluatedModelOf(List<Term> formulas) {
        Model model = modelOf(formulas);
        return model == null ? null : requireModel(model, formulas);
    }

    /** Hands on a model once the formulas and the axioms have been found true in it. */
    public Model requireModel(Model model, List<Term> formulas) {
        if (!ModelChecker.satisfies(this, model, formulas)) {
            throw new IllegalStateException("self-check failed: the model is wrong");
        }
        return model;
    }

    public boolean implies(Term premise, Term conclusion) {
        GroundSolver solver = new GroundSolver(this);
        solver.add(premise);
        for (Term conjunct : Junctions.conjuncts(terms, conclusion)) {
            if (solver.check(List.of(terms.not(conjunct)))) {
                return false;
            }
        }
        return true;
    }

    /** The same with only the axioms that covers know. */
    public Workspace withoutGeneralAxioms() {
        return axioms.general().isEmpty() ? this : withAxioms(axioms.withoutGeneral());
    }

    /** A model of a formula that need satisfy no asserted axiom, or null if there is none. */
    @Nullable
    Model modelWithoutAssertions(Term formula) {
        return withAxioms(axioms.enumerations()).modelOf(List.of(formula));
    }
}
