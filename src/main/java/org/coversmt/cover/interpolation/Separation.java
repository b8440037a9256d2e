package org.coversmt.cover.interpolation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.projection.OpenInstantiator;
import org.coversmt.cover.projection.Projection;
import org.coversmt.model.Evaluator;
import org.coversmt.solver.CoreMinimizer;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.RestartingSolver;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;

/**
 * A formula over the kept symbols that one side implies and the other refutes, in a context: project a model of the
 * one, shrink the projection to a core against the other, exclude that core, and repeat. The projection is literals, or
 * else the conjuncts of a cofactor. If it is stopped, it goes on from there.
 */
final class Separation implements Supplier<Term> {
    private static final int MOST_PINNED_CASES = 1000;
    private static final long TICKS_PER_CORE = 100_000;

    private final Job job;
    private final boolean byCofactors;
    private final TermFactory terms;
    private final List<Term> open = new ArrayList<>();
    private final RestartingSolver own;
    private final RestartingSolver other;
    private final List<Term> cubes = new ArrayList<>();

    Separation(Job job, List<Term> side, List<Term> opposite, List<Term> context, boolean byCofactors) {
        this.byCofactors = byCofactors;
        this.job = job;
        this.terms = job.terms();
        side.stream().filter(job::isOpen).forEach(open::add);
        own = new RestartingSolver(job.workspace(), List.of(terms.and(side), terms.and(context)));
        other = new RestartingSolver(job.workspace(), List.of(terms.and(opposite), terms.and(context)));
    }

    @Override
    public Term get() {
        while (own.ready().check(List.of())) {
            List<Term> literals = project(new Evaluator(own.ready().model()));
            if (job.whole().pinnedCases() > MOST_PINNED_CASES) {
                throw job.whole().noCover();
            }
            GroundSolver solver = other.ready();
            if (solver.check(literals)) {
                // A projection knows no more of arrays and datatypes than the lemmas that its side has been given.
                if (solver.hasLemmaTheories() || own.ready().hasLemmaTheories()) {
                    throw Sides.mixed();
                }
                throw new IllegalStateException("a projection of one side is consistent with the other");
            }
            Term cube =
                    terms.and(CoreMinimizer.minimize(solver, solver.failed(literals), job.budget(), TICKS_PER_CORE));
            cubes.add(cube);
            own.add(terms.not(cube));
            job.budget().report(cubes.size() + " cases");
        }
        return Shapes.factoredOr(terms, cubes);
    }

    private List<Term> project(Evaluator model) {
        if (!byCofactors) {
            return Projection.literals(job, model, open);
        }
        Term formula = terms.and(terms.and(open), terms.and(OpenInstantiator.instancesFor(job, open)));
        // A cofactor would take a word for an element that may be new.
        if (job.elimination().needsWords(formula)) {
            return Projection.literals(job, model, open);
        }
        return Junctions.conjuncts(
                terms, Projection.cofactor(job, model, OpenInstantiator.withUndefInstances(job, formula)));
    }
}
