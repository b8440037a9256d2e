package org.coversmt.cover.split;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.cover.conjunction.ConjunctionCover;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.solver.Evaluator;
import org.coversmt.solver.GroundSolver;
import org.coversmt.term.Kind;
import org.coversmt.term.Shapes;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * The cover of any Boolean structure, as a disjunction: find a model, take the cover of the literals that make the
 * formula true in it, and exclude that cover. The model satisfies that cover, and there are finitely many such sets
 * of literals, so this ends.
 */
final class ModelEnumeration {
    private ModelEnumeration() {}

    static Term cover(Job job, Term formula) {
        if (job.derivation() != null) {
            job.derivation().caseSplit(formula);
        }
        TermFactory terms = job.terms();
        GroundSolver solver = new GroundSolver(job.workspace());
        solver.add(formula);
        List<Term> cases = new ArrayList<>();
        while (solver.check(List.of())) {
            List<Term> parts = new ArrayList<>();
            List<Term> open = new ArrayList<>();
            for (Term literal :
                    Implicant.of(terms, job.elimination(), new Evaluator(solver.model()), List.of(formula))) {
                (job.isOpen(literal) ? open : parts).add(literal);
            }
            parts.add(ConjunctionCover.of(job, open, List.of()));
            Term cover = Shapes.flat(terms, Kind.AND, parts);
            cases.add(cover);
            solver.add(terms.not(cover));
            job.workspace().budget().report(cases.size() + " cases");
        }
        return Shapes.factoredOr(terms, cases);
    }
}
