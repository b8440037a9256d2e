package org.coversmt.cover.projection;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.cover.conjunction.ConjunctionCover;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.job.Opaque;
import org.coversmt.cover.numbers.Linearization;
import org.coversmt.cover.numbers.NumberElimination;
import org.coversmt.cover.numbers.NumberJob;
import org.coversmt.cover.numbers.Purification;
import org.coversmt.cover.words.WordElimination;
import org.coversmt.cover.words.WordPurification;
import org.coversmt.model.Evaluator;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;

/**
 * Model-based projection: literals over the kept symbols that hold in a model of some formulas and imply their cover.
 * The same formulas have finitely many projections, so excluding one after another ends, with the cover. The exception
 * is an integer that must be pinned to its value, which the job's {@code Whole} is told of.
 */
public final class Projection {
    private Projection() {}

    /** A projection, down to literals that have no connective in them. The model must satisfy the axioms. */
    public static List<Term> literals(Job job, Evaluator model, List<Term> formulas) {
        for (Term formula : formulas) {
            Opaque.requireKept(job.elimination(), formula);
        }
        return Implicant.literals(job.terms(), model, List.of(of(job, model, formulas)));
    }

    /** A formula with the properties of a projection, which keeps whatever structure is kept. */
    public static Term of(Job job, Evaluator model, List<Term> formulas) {
        return ofInstantiated(job, model, implicantWithInstances(job, model, formulas));
    }

    /**
     * The same for an implicant that needs no more instances of axioms. Without arithmetic, it is that implicant's
     * cover.
     */
    public static Term ofInstantiated(Job job, Evaluator model, List<Term> implicant) {
        List<Term> parts = new ArrayList<>();
        List<Term> open = new ArrayList<>();
        boolean hasWords = false;
        for (Term literal : implicant) {
            hasWords |= literal.hasWords();
            (job.isOpen(literal) ? open : parts).add(literal);
        }
        if (hasWords && job.elimination().needsWords(job.terms().and(open))) {
            WordPurification pure = new WordPurification(job, job.terms().and(open), model);
            Term rest = ofInstantiated(pure.others(), model, Junctions.conjuncts(job.terms(), pure.formula()));
            parts.add(new WordElimination(
                            pure.words(),
                            job.terms()
                                    .and(Implicant.of(
                                            job.terms(), pure.words().job().elimination(), model, List.of(rest))))
                    .run());
        } else if (job.elimination().needsArithmetic(open)) {
            Purification pure = new Purification(job, job.terms().and(open), model);
            Term rest = ofInstantiated(pure.others(), model, Junctions.conjuncts(job.terms(), pure.formula()));
            parts.add(withoutNumbers(
                    pure.numbers(),
                    model,
                    job.terms()
                            .and(Implicant.of(job.terms(), pure.numbers().job().elimination(), model, List.of(rest)))));
        } else if (!open.isEmpty()) {
            parts.add(ConjunctionCover.of(job, open, List.of()));
        }
        return requireCase(job, model, Shapes.flat(job.terms(), Kind.AND, parts));
    }

    /**
     * A {@link Cofactor} of a formula that may need arithmetic, whose numbers then get the test points that the model
     * picks.
     */
    public static Term cofactor(Job job, Evaluator model, Term instantiated) {
        Purification pure = new Purification(job, instantiated, model);
        return requireCase(
                job,
                model,
                withoutNumbers(pure.numbers(), model, new Cofactor(pure.others(), model, pure.formula()).formula()));
    }

    private static Term withoutNumbers(NumberJob numbers, Evaluator model, Term formula) {
        NumberElimination elimination = new NumberElimination(numbers, formula, NumberElimination.FEW_REMAINDERS);
        elimination.takeCheapSteps();
        Term result = elimination.finish();
        if (result == null) {
            Term literals = numbers.job()
                    .terms()
                    .and(implicantWithInstances(numbers.job(), model, List.of(elimination.formula())));
            Term general = NumericArguments.of(numbers, model, Linearization.of(numbers, literals));
            result = new NumberElimination(numbers, general, NumberElimination.FEW_REMAINDERS).finish();
        }
        if (result == null) {
            throw new IllegalStateException("a function still takes an eliminated number");
        }
        return result;
    }

    /** A case must exclude its model, or a search for more cases would find that model again for ever. */
    public static Term requireCase(Job job, Evaluator model, Term found) {
        if (!model.holds(job.elimination().requireKept(found))) {
            throw new IllegalStateException("a projection is false in its model");
        }
        return found;
    }

    private static List<Term> implicantWithInstances(Job job, Evaluator model, List<Term> formulas) {
        List<Term> literals = Implicant.of(job.terms(), job.elimination(), model, formulas);
        if (job.workspace().axioms().constrainedSorts().isEmpty()) {
            return literals;
        }
        List<Term> withInstances = new ArrayList<>(literals);
        withInstances.addAll(OpenInstantiator.instancesFor(job, literals));
        return Implicant.of(job.terms(), job.elimination(), model, withInstances);
    }
}
