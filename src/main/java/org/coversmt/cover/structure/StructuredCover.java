package org.coversmt.cover.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.cover.projection.Projection;
import org.coversmt.cover.split.Cases;
import org.coversmt.model.Evaluator;
import org.coversmt.solver.GroundSolver;
import org.coversmt.support.Rejection;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Term;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/** The cover of a formula with open arrays or datatype values: by one {@link Reduction}, or else by one for each implicant. */
public final class StructuredCover {
    private StructuredCover() {}

    /** Whether a cover of the formulas needs this. */
    public static boolean isNeeded(Job job, List<Term> formulas) {
        boolean open = false;
        boolean structured = false;
        for (Term formula : formulas) {
            open |= job.isOpen(formula);
            structured |= formula.hasStructure();
        }
        return open && (structured || Reduction.axiomsHaveStructure(job));
    }

    public static Term of(Job job, Term formula) {
        Term whole = reduced(job, formula, false);
        if (whole != null) {
            return Unfolding.tidied(job, whole);
        }
        GroundSolver solver = new GroundSolver(job.workspace());
        solver.add(formula);
        List<Term> cases = new ArrayList<>();
        while (solver.check(List.of())) {
            cases.add(inModel(job, new Evaluator(solver.model()), List.of(formula)));
            solver.add(job.terms().not(cases.get(cases.size() - 1)));
        }
        return Unfolding.tidied(job, Shapes.factoredOr(job.terms(), cases));
    }

    /** The cover of the literals that make some formulas true in a model. */
    public static Term inModel(Job job, Evaluator model, List<Term> formulas) {
        Term implicant = job.terms().and(Implicant.of(job.terms(), job.elimination(), model, formulas));
        return Projection.requireCase(job, model, Objects.requireNonNull(reduced(job, implicant, true)));
    }

    private static @Nullable Term reduced(Job job, Term formula, boolean mustSucceed) {
        Job own = job.eliminatingOnly(job.elimination().symbolsIn(List.of(formula)));
        Reduction reduction = new Reduction(own, formula);
        Term obstacle = FunctionShapes.obstacle(own, reduction.formula());
        if (obstacle != null && mustSucceed) {
            throw Rejection.unsupported(
                    "there may be no cover: " + Excerpt.of(obstacle)
                            + (!own.isOpen(obstacle)
                                    ? " may be equal to another constant array only while its index sort gains no element"
                                    : " needs an eliminated array or a recursive value whole, or compares an array that is read or written at an eliminated index"));
        }
        return obstacle != null ? null : own.elimination().requireKept(Cases.coverBySetting(own, reduction.formula()));
    }
}
