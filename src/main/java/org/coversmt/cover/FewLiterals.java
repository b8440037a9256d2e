package org.coversmt.cover;

import java.util.List;
import java.util.Objects;
import org.coversmt.cover.define.Definitions;
import org.coversmt.cover.job.CoverSettings;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.cover.projection.Projection;
import org.coversmt.cover.split.Splitter;
import org.coversmt.cover.structure.StructuredCover;
import org.coversmt.model.Evaluator;
import org.coversmt.simplify.Pruning;
import org.coversmt.support.Rejection;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/** The literals of a projection for a user, which should say no more of its model than the cover needs. */
final class FewLiterals {
    private static final long TICKS_AT_LEAST = 100_000;
    private static final long TICKS_PER_TERM = 200;

    private FewLiterals() {}

    /**
     * With definitions put in, a branch that nothing depends on is not mentioned. A model tells all the rows of an
     * eliminated function apart, whereas the cover of its implicant tells only those that must be; so that is tried first.
     */
    static List<Term> of(Job job, Evaluator model, Term given) {
        Term formula =
                Objects.requireNonNullElse(Definitions.byCases(job, Junctions.conjuncts(job.terms(), given)), given);
        boolean hasRows = job.elimination().needsArithmetic(formula)
                && !StructuredCover.isNeeded(job, List.of(formula))
                && job.elimination().symbolsIn(List.of(formula)).stream().anyMatch(symbol -> symbol.arity() > 0);
        Term cover = hasRows ? coverOfImplicant(job, model, formula) : null;
        return cover == null
                ? Covers.projectionLiterals(job, model, List.of(formula))
                : Implicant.literals(job.terms(), model, List.of(Projection.requireCase(job, model, cover)));
    }

    private static @Nullable Term coverOfImplicant(Job job, Evaluator model, Term formula) {
        Term implicant = job.terms().and(Implicant.of(job.terms(), job.elimination(), model, List.of(formula)));
        Job own = Job.of(job.workspace(), implicant, job.elimination(), null, CoverSettings.DEFAULT);
        long ticks = TICKS_AT_LEAST + TICKS_PER_TERM * Subterms.of(implicant).size();
        try {
            return job.budget()
                    .attempt(ticks, () -> Pruning.of(job.workspace(), Splitter.cover(own, implicant), own.whole()));
        } catch (Rejection noCover) {
            return null;
        }
    }
}
