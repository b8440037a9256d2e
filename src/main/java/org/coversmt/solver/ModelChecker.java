package org.coversmt.solver;

import java.util.List;
import java.util.stream.Stream;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.Universal;
import org.coversmt.model.Cardinality;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.refine.quantifier.Counterexample;
import org.coversmt.support.collect.Tuples;
import org.coversmt.term.Term;

/** Verifies a model by evaluation. Only for an axiom with too many instances is a solver asked, about the model as it is printed. */
public final class ModelChecker {
    private static final int MOST_TUPLES = 1_000_000;

    private ModelChecker() {}

    /** Whether the formulas are true in the model, and the axioms true of each of its elements. */
    public static boolean satisfies(Workspace workspace, Model model, List<Term> formulas) {
        Evaluator evaluator = new Evaluator(model);
        for (Term formula : formulas) {
            if (!evaluator.holds(formula)) {
                return false;
            }
        }
        for (Axiom axiom : workspace.axioms().all()) {
            Universal universal = axiom.universal(workspace.terms());
            if (!holds(workspace, model, universal)) {
                return false;
            }
        }
        return true;
    }

    private static boolean holds(Workspace workspace, Model model, Universal axiom) {
        Cardinality sizes = new Cardinality(model::size);
        double count = axiom.sorts().stream().mapToDouble(sizes::of).reduce(1, (one, other) -> one * other);
        if (count > MOST_TUPLES) {
            return workspace.modelWithoutAssertions(new Counterexample(model, axiom, workspace.budget()).formula())
                    == null;
        }
        int[][] domains = axiom.sorts().stream().map(model.values()::domain).toArray(int[][]::new);
        Tuples tuples =
                new Tuples(Stream.of(domains).mapToInt(domain -> domain.length).toArray());
        Evaluator evaluator = new Evaluator(model);
        while (tuples.advance(true)) {
            workspace.budget().spend(1);
            evaluator.forget(0);
            for (int i = 0; i < tuples.length(); i++) {
                evaluator.bind(axiom.variables().get(i), domains[i][tuples.choices()[i]]);
            }
            if (tuples.isComplete() && !evaluator.holds(axiom.body())) {
                return false;
            }
        }
        return true;
    }
}
