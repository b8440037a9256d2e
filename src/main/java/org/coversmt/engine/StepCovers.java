package org.coversmt.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.coversmt.axiom.GroundInstances;
import org.coversmt.cover.Covers;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.model.Evaluator;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Substitution;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * Eliminates the inputs of steps. Under general axioms there may be no exact cover, so it takes that of the formula and of the
 * axioms' instances on the terms at hand, which holds at least the same states. An invariant that is found so is still one, and a
 * run is replayed in any case.
 */
public final class StepCovers {
    private static final int MOST_INSTANCES_PER_AXIOM = 500;

    private final Workspace whole;
    private final TermFactory terms;
    private final Job job;
    private final List<Term> constants = new ArrayList<>();

    public StepCovers(Workspace workspace, TransitionSystem system, Elimination inputs) {
        this(
                workspace,
                workspace.axioms().general().isEmpty()
                        ? List.of()
                        : Stream.concat(
                                        system.variables().stream(),
                                        system.databaseSymbols(workspace.axioms()).stream())
                                .toList(),
                inputs);
    }

    /** {@code kept} has the state variables and the symbols of the database. */
    public StepCovers(Workspace workspace, List<Symbol> kept, Elimination inputs) {
        whole = workspace;
        terms = workspace.terms();
        job = Job.of(workspace.withoutGeneralAxioms(), inputs);
        kept.stream()
                .filter(symbol -> symbol.arity() == 0 && !inputs.eliminates(symbol))
                .forEach(symbol -> constants.add(terms.constant(symbol)));
    }

    public Term cover(Term formula) {
        return new Covers(job.workspace())
                .untidyCover(terms.and(withInstances(List.of(formula))), job.elimination())
                .formula();
    }

    /** Literals that hold in a model and imply the cover. Where arrays leave no cover, the inputs get their values in the model: first
     * all but the arrays and records, and then those too.
     */
    public List<Term> projection(Evaluator model, List<Term> formulas) {
        List<Term> all = withInstances(formulas);
        for (boolean structuresToo : List.of(false, true)) {
            try {
                return Covers.projectionLiterals(job, model, all);
            } catch (Rejection noCover) {
                all = List.of(pinned(model, terms.and(all), structuresToo));
            }
        }
        return Covers.projectionLiterals(job, model, all);
    }

    private Term pinned(Evaluator model, Term formula, boolean structuresToo) {
        Map<Term, Term> values = new HashMap<>();
        for (Symbol input : job.elimination().symbolsIn(List.of(formula))) {
            Term value = structuresToo || !input.range().isStructured()
                    ? model.valueTerm(terms, terms.constant(input))
                    : null;
            if (value != null) {
                values.put(terms.constant(input), value);
            }
        }
        return new Substitution(terms, values).rewrite(formula);
    }

    private List<Term> withInstances(List<Term> formulas) {
        if (whole.axioms().general().isEmpty()) {
            return formulas;
        }
        List<Term> roots = new ArrayList<>(formulas);
        roots.addAll(constants);
        List<Term> all = new ArrayList<>(formulas);
        GroundInstances.of(terms, whole.axioms(), whole.budget(), roots, MOST_INSTANCES_PER_AXIOM).stream()
                .filter(job::isOpen)
                .forEach(all::add);
        return all;
    }
}
