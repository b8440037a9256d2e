package org.coversmt.reach.ic3;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.coversmt.model.Evaluator;
import org.coversmt.reach.system.Relation;
import org.coversmt.reach.system.Renaming;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.RestartingSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Shapes;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * The frames of IC3. Frame 0 is the initial states, and frame i holds all that is reachable in i steps: the states
 * outside every cube whose level is at least i. Two solvers have the frames, one of them with the transition relation.
 */
final class Frames {
    /** A solver is made anew after this many questions, since the atoms of old questions slow it down. */
    private static final int QUESTIONS_PER_SOLVER = 400;

    private final Workspace workspace;
    private final TermFactory terms;
    private final Term initial;
    private final Renaming priming;
    private final List<Term> flags = new ArrayList<>();

    /** The cubes by level. */
    private final List<Set<List<Term>>> cubes = new ArrayList<>();

    private final Asker states;
    private final Asker steps;

    private final class Asker {
        final Term base;

        @Nullable
        RestartingSolver solver;

        int questions;

        Asker(Term base) {
            this.base = base;
        }

        void add(Term formula) {
            if (solver != null) {
                solver.add(formula);
            }
        }

        GroundSolver ready() {
            if (solver == null || ++questions % QUESTIONS_PER_SOLVER == 0) {
                solver = new RestartingSolver(workspace, List.of(base, terms.implies(flags.get(0), initial)));
                for (int level = 1; level < flags.size(); level++) {
                    solver.add(terms.implies(flags.get(level - 1), flags.get(level)));
                    for (List<Term> cube : cubes.get(level)) {
                        solver.add(clause(cube, level));
                    }
                }
            }
            return solver.ready();
        }
    }

    /** What a question came to: a model, or else those of the cube's literals that were needed. */
    record Answer(@Nullable GroundSolver satisfied, List<Term> core) {
        boolean isPossible() {
            return satisfied != null;
        }

        /** Only before the next question. */
        Evaluator model() {
            return new Evaluator(Objects.requireNonNull(satisfied).model());
        }
    }

    /** {@code always} holds in every reachable state. */
    Frames(Workspace workspace, Term initial, Relation relation, Term always) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.initial = initial;
        priming = new Renaming(terms, relation.nextOf());
        states = new Asker(always);
        steps = new Asker(terms.and(always, relation.formula(), primed(always)));
        extend();
        extend();
    }

    int top() {
        return flags.size() - 1;
    }

    void extend() {
        flags.add(terms.variable("frame", Sort.BOOL));
        cubes.add(new LinkedHashSet<>());
        if (top() > 0) {
            addToBoth(terms.implies(flags.get(top() - 1), flags.get(top())));
        }
    }

    List<List<Term>> cubesAt(int level) {
        return new ArrayList<>(cubes.get(level));
    }

    boolean has(List<Term> cube, int level) {
        return cubes.get(level).contains(cube);
    }

    int size() {
        return cubes.stream().mapToInt(Set::size).sum();
    }

    /** Excludes a cube from the frames up to a level, and forgets the cubes there that lie within it. */
    void exclude(List<Term> cube, int level) {
        for (Set<List<Term>> atLevel : cubes.subList(1, level + 1)) {
            atLevel.removeIf(other -> other.containsAll(cube));
        }
        cubes.get(level).add(cube);
        addToBoth(clause(cube, level));
    }

    /** The states of a frame, as a formula. */
    Term formula(int level) {
        List<Term> clauses = new ArrayList<>();
        cubes.subList(level, cubes.size())
                .forEach(atLevel -> atLevel.forEach(cube -> clauses.add(
                        Shapes.clause(terms, cube.stream().map(terms::not).toList()))));
        return terms.and(clauses);
    }

    Term primed(Term formula) {
        return priming.rewrite(formula);
    }

    /** Whether a frame has a state in a cube. */
    Answer meets(int level, List<Term> cube) {
        return ask(states, List.of(flags.get(level)), cube, cube);
    }

    /** Whether a step leads into a cube from a state of a frame that is outside it. */
    Answer enters(int level, List<Term> cube) {
        return ask(
                steps,
                List.of(flags.get(level), terms.not(terms.and(cube))),
                cube,
                cube.stream().map(this::primed).toList());
    }

    private Answer ask(Asker asker, List<Term> context, List<Term> cube, List<Term> literals) {
        List<Term> assumptions = new ArrayList<>(context);
        assumptions.addAll(literals);
        GroundSolver solver = asker.ready();
        if (solver.check(assumptions)) {
            return new Answer(solver, cube);
        }
        Set<Term> failed = new HashSet<>(solver.failed(literals));
        return new Answer(
                null,
                IntStream.range(0, cube.size())
                        .filter(i -> failed.contains(literals.get(i)))
                        .mapToObj(cube::get)
                        .toList());
    }

    private Term clause(List<Term> cube, int level) {
        return terms.not(terms.and(flags.get(level), terms.and(cube)));
    }

    private void addToBoth(Term formula) {
        states.add(formula);
        steps.add(formula);
    }
}
