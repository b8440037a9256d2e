package org.coversmt.engine.instance;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** The initial states, one step and the bad states of an instance, in solvers that know the atoms of each state. */
final class StepSolver {
    final Instance instance;
    final Moment moment;
    final Instance.Step step;
    final Term bad;

    final InstanceSolver solver;
    final View now;
    final View next;

    // Literals of that solver, for an initial state, a step from the state, and a bad state.
    final int startLit;
    final int stepLit;
    final int badLit;

    /** A question about initial states alone is much quicker in a solver without the step. */
    private final InstanceSolver starts;

    final View initial;

    StepSolver(Instance instance, Atoms atoms) {
        this.instance = instance;
        moment = new Moment();
        step = instance.step(moment);
        bad = instance.at(moment, instance.system.anyBad(instance.terms));
        Term allowed = instance.at(moment, instance.system.constraint());
        Term start = instance.at(moment, instance.system.initial());
        starts = new InstanceSolver(instance);
        starts.add(instance.terms.and(allowed, start));
        initial = new View(instance, starts, moment, atoms);
        solver = new InstanceSolver(instance);
        solver.add(allowed);
        now = new View(instance, solver, moment, atoms);
        next = new View(instance, solver, moment.next(), atoms);
        stepLit = solver.add(step);
        badLit = solver.literalOf(bad);
        startLit = solver.literalOf(start);
    }

    List<int[]> placings(Pattern pattern, boolean unlike) {
        return pattern.placings(instance.rows, unlike, instance.workspace.budget());
    }

    /** Makes the literals of those atoms that do not describe every state. */
    void encode(Pattern pattern) {
        for (Pattern.Literal literal : pattern.literals()) {
            if (literal.atom().origin() == Atom.Origin.COVER) {
                Stream.of(initial, now, next).forEach(view -> view.encode(literal.atom()));
            }
        }
    }

    /** A literal under which the state has a pattern at no places. */
    int excluding(Pattern pattern) {
        encode(pattern);
        int lit = solver.sat.newLiteral();
        placings(pattern, false).forEach(places -> now.exclude(pattern, places, lit));
        return lit;
    }

    /**
     * Whether an initial state has a pattern, which {@link #initial} then shows. If none has, {@code needed} gains the rows and literals that
     * prove it, numbered as by {@link View#addLiterals}.
     */
    boolean isInitial(Pattern pattern, BitSet needed) {
        encode(pattern);
        for (int[] places : placings(pattern, true)) {
            IntVector assumptions = new IntVector();
            initial.addLiterals(pattern, places, assumptions);
            if (starts.sat.check(assumptions)) {
                return true;
            }
            starts.markNeeded(assumptions, 0, assumptions.size(), needed);
        }
        return false;
    }

    /**
     * The numbers of those conditions that keep a pattern from coming about in a step, or without one the state from being bad. If they do not,
     * the result is null, and the model shows that.
     */
    @Nullable
    BitSet preventing(@Nullable Pattern pattern, int[] conditions) {
        BitSet used = new BitSet();
        for (int[] places : pattern == null ? List.of(new int[0]) : placings(pattern, true)) {
            IntVector assumptions = new IntVector();
            IntStream.of(conditions).forEach(assumptions::add);
            assumptions.add(pattern == null ? badLit : stepLit);
            if (pattern != null) {
                next.addLiterals(pattern, places, assumptions);
            }
            if (solver.sat.check(assumptions)) {
                return null;
            }
            solver.markNeeded(assumptions, 0, conditions.length, used);
        }
        return used;
    }

    /** Those of some lemmas that a proof rests on, or null if that runs into one that is not inductive. */
    @Nullable
    List<Pattern> needed(List<Pattern> lemmas) {
        int[] lits = lemmas.stream().mapToInt(this::excluding).toArray();
        BitSet needed = preventing(null, lits);
        BitSet proved = new BitSet();
        while (needed != null && !needed.equals(proved)) {
            int lemma = needed.stream()
                    .filter(number -> !proved.get(number))
                    .findFirst()
                    .orElseThrow();
            BitSet support = isInitial(lemmas.get(lemma), new BitSet()) ? null : preventing(lemmas.get(lemma), lits);
            if (support == null) {
                return null;
            }
            needed.or(support);
            proved.set(lemma);
        }
        return needed == null ? null : needed.stream().mapToObj(lemmas::get).toList();
    }
}
