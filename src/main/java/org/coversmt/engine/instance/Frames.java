package org.coversmt.engine.instance;

import java.util.BitSet;
import java.util.List;
import org.coversmt.sat.Literals;
import org.coversmt.support.collect.IntVector;
import org.jspecify.annotations.Nullable;

/**
 * IC3's frames over one instance, in solvers. Frame 0 is the initial states, and frame {@code i} has the lemmas of level {@code i} or more,
 * at all places. Nothing here is lost with the solvers, so they can be made anew at any time.
 */
final class Frames {
    /** A pattern that no state has within {@code level} steps. */
    static final class Lemma {
        final Pattern pattern;
        int level;
        private int lit;

        Lemma(Pattern pattern, int level) {
            this.pattern = pattern;
            this.level = level;
        }
    }

    /** Each question leaves dead clauses behind, and new solvers are due after so many. */
    private static final int MOST_QUESTIONS = 3000;

    final StepSolver steps;
    private final InstanceSolver solver;
    private final IntVector levelLits = new IntVector();
    private int questions;

    Frames(StepSolver steps, List<Lemma> lemmas) {
        this.steps = steps;
        solver = steps.solver;
        levelLits.add(steps.startLit);
        lemmas.forEach(this::add);
    }

    boolean isWorn() {
        return questions > MOST_QUESTIONS;
    }

    private int levelLit(int level) {
        while (levelLits.size() <= level) {
            int lit = solver.sat.newLiteral();
            if (levelLits.size() > 1) {
                solver.sat.addClause(Literals.negate(levelLits.last()), lit);
            }
            levelLits.add(lit);
        }
        return levelLits.get(level);
    }

    void add(Lemma lemma) {
        lemma.lit = steps.excluding(lemma.pattern);
        raise(lemma, lemma.level);
    }

    void raise(Lemma lemma, int level) {
        lemma.level = level;
        solver.sat.addClause(Literals.negate(levelLit(level)), lemma.lit);
    }

    /** Whether a frame has a bad state, which is then the model. */
    boolean hasBadState(int level) {
        return solver.check(levelLit(level), steps.badLit);
    }

    /**
     * The places at which a step brings a pattern about, from a state of the frame before {@code level} that lacks it. That step is then the
     * model. If there is none, the result is null, and {@code needed} gains what shows that.
     */
    int @Nullable [] stepInto(Pattern pattern, int level, BitSet needed) {
        steps.encode(pattern);
        questions++;
        View now = steps.now;
        int frame = levelLit(level - 1);
        int lacks = solver.sat.newLiteral();
        List<int[]> everywhere = null;
        for (int[] places : steps.placings(pattern, true)) {
            now.exclude(pattern, places, lacks);
            IntVector assumptions = new IntVector();
            assumptions.add(frame, steps.stepLit, lacks);
            steps.next.addLiterals(pattern, places, assumptions);
            while (solver.sat.check(assumptions)) {
                everywhere = everywhere == null ? steps.placings(pattern, false) : everywhere;
                List<int[]> present = everywhere.stream()
                        .filter(other -> now.has(pattern, other))
                        .toList();
                if (present.isEmpty()) {
                    return places;
                }
                present.forEach(other -> now.exclude(pattern, other, lacks));
            }
            solver.markNeeded(assumptions, 3, assumptions.size(), needed);
        }
        solver.sat.addClause(Literals.negate(lacks));
        return null;
    }

    /** What of a pattern is needed to show that no state has it within so many steps, or null if that does not follow. */
    @Nullable
    BitSet blocking(Pattern pattern, int level) {
        BitSet needed = new BitSet();
        return steps.isInitial(pattern, needed) || stepInto(pattern, level, needed) != null ? null : needed;
    }
}
