package org.coversmt.cover.projection;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.cover.conjunction.ConjunctionCover;
import org.coversmt.cover.job.Job;
import org.coversmt.solver.Evaluator;
import org.coversmt.term.Kind;
import org.coversmt.term.Shapes;
import org.coversmt.term.Term;

/**
 * Model-based projection: literals over the kept symbols that hold in a model of some formulas and imply their cover.
 * The same formulas have finitely many projections, so excluding one after another ends, with the cover.
 */
public final class Projection {
    private Projection() {}

    /** A projection, down to literals that have no connective in them. The model must satisfy the axioms. */
    public static List<Term> literals(Job job, Evaluator model, List<Term> formulas) {
        return Implicant.literals(job.terms(), model, List.of(of(job, model, formulas)));
    }

    /** A formula with the properties of a projection, which keeps whatever structure is kept. */
    public static Term of(Job job, Evaluator model, List<Term> formulas) {
        List<Term> literals = Implicant.of(job.terms(), job.elimination(), model, formulas);
        if (!job.workspace().axioms().constrainedSorts().isEmpty()) {
            List<Term> withInstances = new ArrayList<>(literals);
            withInstances.addAll(OpenInstantiator.instancesFor(job, literals));
            literals = Implicant.of(job.terms(), job.elimination(), model, withInstances);
        }
        return ofInstantiated(job, literals);
    }

    /** The cover of an implicant that needs no more instances of axioms. */
    public static Term ofInstantiated(Job job, List<Term> implicant) {
        List<Term> parts = new ArrayList<>();
        List<Term> open = new ArrayList<>();
        for (Term literal : implicant) {
            (job.isOpen(literal) ? open : parts).add(literal);
        }
        parts.add(ConjunctionCover.of(job, open, List.of()));
        return Shapes.flat(job.terms(), Kind.AND, parts);
    }
}
