package org.coversmt.solver;

import java.util.List;
import org.coversmt.axiom.Axiom;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Verifies a model by evaluation alone. */
public final class ModelChecker {
    private ModelChecker() {}

    /** Whether the formulas are true in the model, and the axioms true of each of its elements. */
    public static boolean satisfies(Workspace workspace, Model model, List<Term> formulas) {
        Evaluator evaluator = new Evaluator(model);
        for (Term formula : formulas) {
            if (!evaluator.holds(formula)) {
                return false;
            }
        }
        TermFactory terms = workspace.terms();
        for (Axiom axiom : workspace.axioms().all()) {
            for (int element = 0; element < model.size(axiom.sort()); element++) {
                workspace.budget().spend(1);
                Term variable = terms.variable("x", axiom.sort());
                evaluator.bind(variable, element);
                if (!evaluator.holds(axiom.instance(terms, variable))) {
                    return false;
                }
            }
        }
        return true;
    }
}
