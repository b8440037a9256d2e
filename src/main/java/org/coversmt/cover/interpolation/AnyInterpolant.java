package org.coversmt.cover.interpolation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.coversmt.cover.define.Definitions;
import org.coversmt.cover.job.Job;
import org.coversmt.simplify.Simplifier;
import org.coversmt.solver.CoreMinimizer;
import org.coversmt.solver.GroundSolver;
import org.coversmt.support.limit.Turns;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;

/**
 * Some interpolant between two formulas, found without a cover. Conjuncts of either side that are over shared symbols
 * need no projection: with those of A as S and those of B as T, {@code S and (T => I)} is an interpolant if I is one
 * relative to both. For I, a {@link Separation} from A takes turns with one from B. Then cores drop what is idle in S
 * and T.
 */
final class AnyInterpolant {
    private static final int ROUNDS_OF_DEFINITIONS = 4;
    private static final long FIRST_TURN = 30_000;
    private static final long TICKS_TO_SHRINK = 1_500_000;

    private final Job job;
    private final TermFactory terms;
    private final List<Term> background;

    /** Whether a refutation has taken too long. The others would too, so the answer then stays as large as it is. */
    private boolean isHard;

    private AnyInterpolant(Job job, List<Term> background) {
        this.job = job;
        this.terms = job.terms();
        this.background = background;
    }

    /** The job keeps the shared symbols. */
    static Term between(Job job, List<Term> first, List<Term> second, List<Term> background) {
        TermFactory terms = job.terms();
        AnyInterpolant search = new AnyInterpolant(job, background);
        List<Term> all = joined(Junctions.conjuncts(terms, first), Junctions.conjuncts(terms, second));
        Set<Term> core = new HashSet<>(search.core(all, List.of()));
        Term interpolant = search.find(search.simplified(first, core), search.simplified(second, core));
        return Objects.requireNonNullElse(
                job.budget()
                        .attempt(
                                TICKS_TO_SHRINK,
                                () -> new Simplifier(job.workspace(), terms.bool(true))
                                        .ofCover(interpolant, null, false)),
                interpolant);
    }

    /** The conjuncts of one side that are in a core, with the definitions of its own constants put in. */
    private List<Term> simplified(List<Term> side, Set<Term> core) {
        List<Term> conjuncts =
                Junctions.conjuncts(terms, side).stream().filter(core::contains).toList();
        Term byCases = Definitions.byCases(job, conjuncts);
        conjuncts = byCases == null ? conjuncts : Junctions.conjuncts(terms, byCases);
        for (int round = 0; round < ROUNDS_OF_DEFINITIONS; round++) {
            Term substituted = Definitions.substitute(job, conjuncts);
            if (substituted == null) {
                break;
            }
            conjuncts = Junctions.conjuncts(terms, substituted);
        }
        return conjuncts;
    }

    private Term find(List<Term> first, List<Term> second) {
        List<Term> sharedOfFirst = shared(first);
        List<Term> sharedOfSecond = shared(second);
        if (sharedOfFirst.size() == first.size()) {
            return terms.and(needed(first, second));
        }
        if (sharedOfSecond.size() == second.size()) {
            return terms.not(terms.and(needed(second, first)));
        }
        List<Term> context = joined(background, joined(sharedOfFirst, sharedOfSecond));
        List<Supplier<Term>> ways = new ArrayList<>();
        for (boolean byCofactors : List.of(false, true)) {
            ways.add(new Separation(job, first, second, context, byCofactors));
            Separation backwards = new Separation(job, second, first, context, byCofactors);
            ways.add(() -> terms.not(backwards.get()));
        }
        Term relative = Objects.requireNonNull(Turns.first(job.budget(), FIRST_TURN, ways));
        Term premise = terms.and(needed(sharedOfSecond, joined(first, List.of(terms.not(relative)))));
        return Shapes.flat(
                terms, Kind.AND, needed(joined(sharedOfFirst, List.of(terms.implies(premise, relative))), second));
    }

    /** Some of the candidates that refute the others, as all together do. Finding fewer gets a bounded effort. */
    private List<Term> needed(List<Term> candidates, List<Term> others) {
        return shrink(candidates, others, TICKS_TO_SHRINK / 4);
    }

    private List<Term> core(List<Term> candidates, List<Term> others) {
        return shrink(candidates, others, 0);
    }

    private List<Term> shrink(List<Term> candidates, List<Term> others, long ticksToMinimize) {
        if (candidates.isEmpty() || isHard) {
            return candidates;
        }
        GroundSolver solver = new GroundSolver(job.workspace());
        List<Term> core = job.budget().attempt(TICKS_TO_SHRINK, () -> {
            joined(background, others).forEach(solver::add);
            return solver.check(candidates) ? candidates : solver.failed(candidates);
        });
        isHard = core == null;
        return core == null ? candidates : CoreMinimizer.minimize(solver, core, job.budget(), ticksToMinimize);
    }

    private List<Term> shared(List<Term> conjuncts) {
        return conjuncts.stream().filter(conjunct -> !job.isOpen(conjunct)).toList();
    }

    private static List<Term> joined(List<Term> first, List<Term> second) {
        List<Term> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
