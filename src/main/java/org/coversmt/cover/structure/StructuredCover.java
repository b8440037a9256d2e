package org.coversmt.cover.structure;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.cover.projection.Projection;
import org.coversmt.cover.split.Cases;
import org.coversmt.model.Evaluator;
import org.coversmt.solver.GroundSolver;
import org.coversmt.support.Rejection;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/** The cover of a formula with open arrays or datatype values: by one {@link Reduction}, or else by one for each implicant. */
public final class StructuredCover {
    private static final int MOST_SPLITS = 3;

    private StructuredCover() {}

    /** Whether a cover of the formulas needs this. */
    public static boolean isNeeded(Job job, List<Term> formulas) {
        boolean open = false;
        boolean structured = false;
        for (Term formula : formulas) {
            open |= job.isOpen(formula);
            structured |= formula.hasStructure();
        }
        return open
                && (structured
                        || Reduction.axiomsHaveStructure(job)
                        || !job.workspace().surroundings().isEmpty());
    }

    public static Term of(Job job, Term formula) {
        return Unfolding.tidied(job, reduced(job, formula, MOST_SPLITS));
    }

    /** An equivalent formula, for some values of the eliminated symbols, with the arrays and datatype values that it defines put in. The job's elimination gains the new variables. */
    public static Term withDefinitions(Job job, Term formula) {
        return Reduction.definedForm(job, formula);
    }

    /** The cover of the literals that make some formulas true in a model. */
    public static Term inModel(Job job, Evaluator model, List<Term> formulas) {
        return inModel(job, model, formulas, MOST_SPLITS - 1);
    }

    private static Term inModel(Job job, Evaluator model, List<Term> formulas, int splitsLeft) {
        Term implicant = job.terms().and(Implicant.of(job.terms(), job.elimination(), model, formulas));
        return Projection.requireCase(job, model, reduced(job, implicant, splitsLeft));
    }

    /** Solving for an old array brings cases of its own, in each of which an index may be defined. */
    private static Term reduced(Job job, Term formula, int splitsLeft) {
        Job own = job.eliminatingOnly(job.elimination().symbolsIn(List.of(formula)));
        Reduction reduction = new Reduction(own, formula);
        Term obstacle = FunctionShapes.obstacle(own, reduction.formula());
        if (obstacle == null) {
            return own.elimination().requireKept(Cases.coverBySetting(own, reduction.formula()));
        }
        if (splitsLeft == 0) {
            Term between = byWrittenIndexes(own, reduction.defined());
            if (between != null) {
                return between;
            }
            throw Rejection.unsupported("there may be no cover: " + Excerpt.of(obstacle)
                    + (own.isOpen(obstacle)
                            ? " needs an eliminated array or a recursive value whole, or compares an array that is read or written at an eliminated index"
                            : " may be equal to another constant array only while its index sort gains no element"));
        }
        Term split = splitsLeft == MOST_SPLITS ? formula : reduction.defined();
        GroundSolver solver = new GroundSolver(job.workspace());
        solver.add(split);
        List<Term> cases = new ArrayList<>();
        while (solver.check(List.of())) {
            cases.add(inModel(own, new Evaluator(solver.model()), List.of(split), splitsLeft - 1));
            solver.add(job.terms().not(cases.get(cases.size() - 1)));
        }
        return Shapes.factoredOr(job.terms(), cases);
    }

    /**
     * That open arrays differ where one is written is stronger than that they differ, and saying nothing is weaker. If both
     * formulas have the same cover, that is the cover; otherwise the result is null.
     */
    private static @Nullable Term byWrittenIndexes(Job job, Term formula) {
        TermFactory terms = job.terms();
        List<Term> rest = new ArrayList<>();
        List<Term> differences = new ArrayList<>();
        for (Term conjunct : Junctions.conjuncts(terms, formula)) {
            Term atom = conjunct.atom();
            if (conjunct.isNegation() && atom.isEquation() && atom.arg(0).sort().isArray() && job.isOpen(atom)) {
                differences.add(terms.or(atom.args().stream()
                        .flatMap(side -> WriteTree.of(side).indexes().stream())
                        .map(index -> terms.not(terms.equal(
                                terms.structures().select(atom.arg(0), index),
                                terms.structures().select(atom.arg(1), index))))
                        .toList()));
            } else {
                rest.add(conjunct);
            }
        }
        Term strong = differences.isEmpty() ? null : atOnce(job, terms.and(terms.and(rest), terms.and(differences)));
        Term weak = strong == null ? null : atOnce(job, terms.and(rest));
        return weak != null && strong != null && job.workspace().implies(weak, strong) ? weak : null;
    }

    /** The cover by one reduction, or null if that leaves an obstacle. The formula need not be the job's own. */
    private static @Nullable Term atOnce(Job job, Term formula) {
        Elimination elimination = Elimination.ofExactly(job.elimination().symbolsIn(List.of(formula)));
        Job own = Job.of(job.workspace(), formula, elimination, null, job.settings());
        Term reduced = new Reduction(own, formula).formula();
        return FunctionShapes.obstacle(own, reduced) == null
                ? elimination.requireKept(Cases.coverBySetting(own, reduced))
                : null;
    }
}
