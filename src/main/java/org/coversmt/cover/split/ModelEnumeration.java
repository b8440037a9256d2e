package org.coversmt.cover.split;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.projection.Cofactor;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.cover.projection.OpenInstantiator;
import org.coversmt.cover.projection.Projection;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.solver.RestartingSolver;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * The cover of any Boolean structure, as a disjunction: find a model, take a case that holds in it and implies the
 * cover, and exclude that case. There are finitely many cases, so this ends. If it is stopped, it goes on from the
 * cases found.
 */
final class ModelEnumeration implements Supplier<Term> {
    /** What a case is made of. */
    enum Step {
        /** The cover of the literals that make the formula true. Such cases are easy to read, but can be many. */
        IMPLICANT,
        COFACTOR
    }

    /** A range of integers that a function takes is gone through value by value only if it is no wider than this. */
    private static final int MOST_PINNED_CASES = 100;

    private final Job job;
    private int pinned;
    private final TermFactory terms;
    private final Term formula;
    private final Step step;

    /** Reading a model and taking a case from it costs this many ticks. */
    private final int size;

    private final RestartingSolver solver;
    private final List<Term> cases = new ArrayList<>();

    /** The formula has its instances of one-variable axioms. The cover is exact only where the context holds. */
    ModelEnumeration(Job job, Term formula, Step step, List<Term> context) {
        this.job = job;
        this.terms = job.terms();
        this.formula = step == Step.COFACTOR ? OpenInstantiator.withUndefInstances(job, formula) : formula;
        this.step = step;
        size = job.elimination().openSubterms(List.of(formula)).size();
        solver = new RestartingSolver(job.workspace(), List.of(this.formula, terms.and(context)));
    }

    @Override
    public Term get() {
        return Objects.requireNonNull(upTo(Integer.MAX_VALUE));
    }

    /** The cover, or null if it has more cases than this. */
    @Nullable
    Term upTo(int mostCases) {
        for (Evaluator model = nextModel(); model != null; model = nextModel()) {
            if (cases.size() == mostCases) {
                return null;
            }
            job.budget().spend(size);
            int pinnedBefore = job.whole().pinnedCases();
            Term found;
            if (step == Step.IMPLICANT) {
                found = Projection.ofInstantiated(
                        job, model, Implicant.of(terms, job.elimination(), model, List.of(formula)));
            } else if (job.elimination().needsArithmetic(formula)) {
                found = Projection.cofactor(job, model, formula);
            } else {
                Cofactor cofactor = new Cofactor(job, model, formula);
                found = Projection.requireCase(job, model, cofactor.formula());
                solver.add(terms.not(Objects.requireNonNullElse(cofactor.substitution(), terms.bool(false))));
            }
            if (job.whole().pinnedCases() > pinnedBefore && ++pinned > MOST_PINNED_CASES) {
                throw job.whole().noCover();
            }
            cases.add(found);
            solver.add(terms.not(found));
            job.budget().report(cases.size() + " cases");
        }
        return Shapes.factoredOr(terms, cases);
    }

    private @Nullable Evaluator nextModel() {
        Model known = cases.isEmpty() && job.nesting() == 1 ? job.whole().model() : null;
        Evaluator first = known == null ? null : new Evaluator(known);
        if (first != null && job.workspace().axioms().isEmpty() && first.holds(formula)) {
            return first;
        }
        return solver.ready().check(List.of()) ? new Evaluator(solver.ready().model()) : null;
    }
}
