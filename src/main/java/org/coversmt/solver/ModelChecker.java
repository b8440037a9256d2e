package org.coversmt.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.Enumeration;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.axiom.Universal;
import org.coversmt.model.Cardinality;
import org.coversmt.model.Evaluator;
import org.coversmt.model.FunctionTable;
import org.coversmt.model.Model;
import org.coversmt.refine.quantifier.Counterexample;
import org.coversmt.support.collect.Tuples;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.formula.Junctions;

/** Verifies a model by evaluation. Only for an axiom with too many instances is a solver asked, about the model as it is printed. */
public final class ModelChecker {
    private static final long TICKS_TO_ENUMERATE = 3_000_000;

    /** An array, a record or a word with more values is not gone through. */
    private static final int MOST_STRUCTURED_VALUES = 10_000;

    private static final int TERMS_PER_FORMULA = 4;

    private final Workspace workspace;
    private final Model model;
    private final Evaluator evaluator;

    private ModelChecker(Workspace workspace, Model model) {
        this.workspace = workspace;
        this.model = model;
        evaluator = new Evaluator(model);
    }

    /** Whether the formulas are true in the model, and the axioms true of each of its elements. */
    public static boolean satisfies(Workspace workspace, Model model, List<Term> formulas) {
        Evaluator ground = new Evaluator(model);
        ground.reserve(Math.min(workspace.terms().mark(), TERMS_PER_FORMULA * formulas.size()));
        for (Term formula : formulas) {
            if (!ground.holds(formula)) {
                return false;
            }
        }
        ModelChecker checker = new ModelChecker(workspace, model);
        for (Axiom axiom : workspace.axioms().all()) {
            // The elements of an enumeration are its constructors by the way in which they are numbered.
            boolean holds = axiom instanceof Enumeration
                    || (axiom instanceof UndefAxiom undef
                            ? checker.holds(undef)
                            : checker.holds(axiom.universal(workspace.terms())));
            if (!holds) {
                return false;
            }
        }
        return true;
    }

    /** The elements outside a function's table all have one value, so a schema of many columns and rows is checked entry by entry. */
    private boolean holds(UndefAxiom axiom) {
        if (!model.isTable(axiom.function())) {
            return holds(axiom.universal(workspace.terms()));
        }
        FunctionTable table = model.interpretation(axiom.function());
        int source = model.value(axiom.source());
        int target = model.value(axiom.target());
        for (int entry = 0; entry < table.size(); entry++) {
            if ((table.argument(entry, 0) == source) != (table.value(entry) == target)) {
                return false;
            }
        }
        int unlisted = model.size(axiom.sort()) - table.size();
        return table.get(new int[] {source}) != FunctionTable.UNLISTED
                ? unlisted == 0 || table.otherwise() != target
                : unlisted == 1 && table.otherwise() == target;
    }

    private boolean holds(Universal axiom) {
        Cardinality sizes = new Cardinality(model::size);
        boolean canList = axiom.sorts().stream()
                .allMatch(sort -> sizes.of(sort)
                        < (sort.isStructured() || sort.isWord() ? MOST_STRUCTURED_VALUES : Cardinality.MANY));
        Boolean listed = !canList
                ? null
                : workspace
                        .budget()
                        .attempt(
                                axiom.variables().size() == 1 ? Long.MAX_VALUE : TICKS_TO_ENUMERATE,
                                () -> holdsAtEachTuple(axiom));
        return listed != null
                ? listed
                : workspace.modelWithoutAssertions(new Counterexample(model, axiom, workspace.budget()).formula())
                        == null;
    }

    /** A disjunct is evaluated as soon as its variables have values, and if it holds, the later ones need none. */
    private boolean holdsAtEachTuple(Universal axiom) {
        List<Term> variables = axiom.variables();
        Term[] parts = new Term[variables.size()];
        Arrays.fill(parts, workspace.terms().bool(false));
        for (Term disjunct :
                parts.length == 1 ? List.of(axiom.body()) : Junctions.disjuncts(workspace.terms(), axiom.body())) {
            int last = parts.length - 1;
            while (last > 0 && !Subterms.of(disjunct).contains(variables.get(last))) {
                last--;
            }
            parts[last] = workspace.terms().or(parts[last], disjunct);
        }
        int[][] domains = axiom.sorts().stream().map(model.values()::domain).toArray(int[][]::new);
        Tuples tuples =
                new Tuples(Stream.of(domains).mapToInt(domain -> domain.length).toArray());
        int[] marks = new int[parts.length + 1];
        for (boolean open = true; tuples.advance(open); ) {
            int last = tuples.length() - 1;
            workspace.budget().spend(1);
            evaluator.forget(marks[last]);
            evaluator.bind(variables.get(last), domains[last][tuples.choices()[last]]);
            open = !evaluator.holds(parts[last]);
            marks[last + 1] = evaluator.mark();
            if (open && tuples.isComplete()) {
                return false;
            }
        }
        return true;
    }
}
