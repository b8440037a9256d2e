package org.coversmt.cover.split;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.coversmt.cover.job.CoverSettings;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.job.Opaque;
import org.coversmt.cover.numbers.NumberElimination;
import org.coversmt.cover.projection.OpenInstantiator;
import org.coversmt.solver.preprocess.SymmetryBreaker;
import org.coversmt.support.limit.Turns;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * The cover of conjuncts that are tied together and have cases. A few implicants give the answer that reads best.
 * Beyond those no method wins on all formulas, so the methods take turns, by counted steps.
 */
public final class Cases {
    private static final int FEW_IMPLICANTS = 8;
    private static final long TICKS_FOR_FEW_IMPLICANTS = 30_000;
    private static final long TICKS_PER_TERM_FOR_STAGES = 40;

    /** Beyond this many, only the remainders that models have are worth a case. */
    private static final int MOST_REMAINDERS = 40;

    private static final long FIRST_TURN = 50_000;
    private static final int FEW_KEPT = 4;
    private static final int ELIMINATED_PER_KEPT = 10;

    /** Methods call each other for smaller problems. Beyond this depth only those that do not are used. */
    private static final int MOST_NESTING = 6;

    private Cases() {}

    /** The cover of any formula, by the method that the settings ask for. */
    public static Term coverBySetting(Job job, Term formula) {
        Opaque.requireKept(job.elimination(), formula);
        CoverSettings.Method method = job.settings().method();
        if (method == CoverSettings.Method.AUTOMATIC || !job.isOpen(formula)) {
            return Splitter.cover(job, formula);
        }
        TermFactory terms = job.terms();
        Term instantiated = terms.and(formula, terms.and(OpenInstantiator.instancesFor(job, List.of(formula))));
        if (job.elimination().needsWords(instantiated)) {
            return Splitter.cover(job, formula);
        }
        Term constant = firstConstant(job, formula);
        Term cover =
                switch (method) {
                    case NAMES -> constant == null ? null : new NameSplit(job, instantiated, constant).get();
                    case LOCAL -> new LocalElimination(job, formula).get();
                    case IMPLICANTS ->
                        new ModelEnumeration(job, instantiated, ModelEnumeration.Step.IMPLICANT, List.of()).get();
                    default -> null;
                };
        return cover != null
                ? cover
                : new ModelEnumeration(job, instantiated, ModelEnumeration.Step.COFACTOR, List.of()).get();
    }

    /** The formula has its instances of one-variable axioms. */
    static Term cover(Job job, Term formula) {
        boolean arithmetic = job.elimination().needsArithmetic(formula);
        Term easy = null;
        boolean gaveUp = false;
        if (arithmetic) {
            long ticks = TICKS_FOR_FEW_IMPLICANTS
                    + TICKS_PER_TERM_FOR_STAGES
                            * job.elimination().openSubterms(List.of(formula)).size();
            long start = job.budget().ticks();
            easy = job.budget().attempt(ticks, new StagedElimination(job, formula, NumberElimination.FEW_REMAINDERS));
            gaveUp = easy == null && job.budget().ticks() - start <= ticks;
        } else if (job.derivation() != null) {
            job.derivation().caseSplit(formula);
        }
        if (!arithmetic || gaveUp) {
            ModelEnumeration implicants = new ModelEnumeration(
                    arithmetic ? job.nested() : job, formula, ModelEnumeration.Step.IMPLICANT, List.of());
            easy = job.budget().attempt(TICKS_FOR_FEW_IMPLICANTS, new Supplier<@Nullable Term>() {
                @Override
                public @Nullable Term get() {
                    return implicants.upTo(FEW_IMPLICANTS);
                }
            });
        }
        if (easy != null) {
            return easy;
        }
        job.note("The cases are many; several methods take turns with them.");
        return job.whole().isSatisfiable()
                ? inTurns(job.nested(), formula)
                : job.terms().bool(false);
    }

    private static Term inTurns(Job job, Term formula) {
        List<Supplier<? extends @Nullable Term>> methods = new ArrayList<>();
        // Models that differ only by a permutation of eliminated constants show the same cover.
        List<Term> context = new ArrayList<>(job.whole().keptConjuncts());
        context.addAll(SymmetryBreaker.clausesFor(job.terms(), job.budget(), List.of(formula), job.elimination()));
        Term constant = firstConstant(job, formula);
        boolean single = job.elimination().symbolsIn(List.of(formula)).size() == 1;
        if (constant != null && single && (constant.isBool() || constant.sort().isEnumeration())) {
            return Objects.requireNonNull(new NameSplit(job, formula, constant).get());
        }
        boolean arithmetic = job.elimination().needsArithmetic(formula);
        if (arithmetic) {
            methods.add(new StagedElimination(job, formula, MOST_REMAINDERS));
        }
        methods.add(new ModelEnumeration(job, formula, ModelEnumeration.Step.COFACTOR, context));
        if (constant != null && job.nesting() <= MOST_NESTING && !(single && arithmetic)) {
            methods.add(single ? new NameSplit(job, formula, constant) : new LocalElimination(job, formula));
        }
        ModelEnumeration implicants = new ModelEnumeration(job, formula, ModelEnumeration.Step.IMPLICANT, context);
        List<?> longShots =
                !arithmetic ? List.of(implicants) : keepsLittle(job, formula) ? List.copyOf(methods) : List.of();
        methods.add(implicants);
        return Objects.requireNonNull(Turns.first(job.budget(), FIRST_TURN, methods, longShots));
    }

    /** Over few symbols, the cases are few or quickly found, however many symbols go. */
    private static boolean keepsLittle(Job job, Term formula) {
        int eliminated = job.elimination().symbolsIn(List.of(formula)).size();
        int kept = Subterms.symbols(List.of(formula)).size() - eliminated;
        return kept <= FEW_KEPT && eliminated > ELIMINATED_PER_KEPT * FEW_KEPT;
    }

    private static @Nullable Term firstConstant(Job job, Term formula) {
        for (Symbol symbol : job.elimination().symbolsIn(List.of(formula))) {
            if (symbol.arity() == 0) {
                return job.terms().constant(symbol);
            }
        }
        return null;
    }
}
