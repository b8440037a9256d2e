package org.coversmt.reach.ic3;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.coversmt.model.Evaluator;
import org.coversmt.reach.system.Engine;
import org.coversmt.reach.system.Relation;
import org.coversmt.reach.system.SafetyResult;
import org.coversmt.reach.system.StepCovers;
import org.coversmt.reach.system.TransitionSystem;
import org.coversmt.reach.system.Unrolling;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Kind;
import org.coversmt.term.Shapes;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Property-directed reachability (Bradley; Een, Mishchenko and Brayton). A predecessor is a projection, so it may speak
 * of the read-only database, and a chain of them is a run over some database that extends the one of its first model.
 */
public final class Ic3Engine implements Engine {
    /**
     * A cube from which a bad state can be reached, through {@code successor} if it has one, and a frame to exclude it
     * from.
     */
    private record Obligation(
            List<Term> cube, int level, @Nullable Obligation successor, int age) {}

    private final Workspace workspace;
    private final TermFactory terms;
    private final TransitionSystem system;
    private final Relation relation;
    private final StepCovers covers;
    private final SimpleInvariant simple;
    private final PriorityQueue<Obligation> obligations = new PriorityQueue<>(
            Comparator.comparingInt(Obligation::level).thenComparingInt(obligation -> -obligation.age()));
    private Term always;
    private @Nullable Frames frames;
    private @Nullable Generalization generalization;
    private int created;

    /** The level whose cubes are being pushed forward, or zero between such rounds. */
    private int pushing;

    public Ic3Engine(Workspace workspace, TransitionSystem system, Relation relation) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.system = system;
        this.relation = relation;
        covers = new StepCovers(workspace, system, relation.stepSymbols(system));
        simple = new SimpleInvariant(workspace, system, relation);
        always = terms.bool(true);
    }

    @Override
    public @Nullable SafetyResult step() {
        if (frames == null || generalization == null) {
            Term found = simple.step();
            if (found != null) {
                always = found;
                frames = new Frames(
                        workspace, system.initial(), relation, terms.and(found, terms.and(system.background())));
                generalization = new Generalization(workspace, frames);
            }
            return null;
        }
        if (pushing > 0) {
            return pushForward(frames);
        }
        return obligations.isEmpty()
                ? findBadCube(frames, generalization)
                : block(frames, generalization, obligations.element());
    }

    private @Nullable SafetyResult findBadCube(Frames frames, Generalization generalization) {
        List<Term> bad = List.of(system.anyBad(terms));
        Frames.Answer answer = frames.meets(frames.top(), bad);
        if (answer.isPossible()) {
            return oblige(frames, project(generalization, answer.model(), bad), frames.top(), null);
        }
        frames.extend();
        pushing = 1;
        return null;
    }

    private @Nullable SafetyResult block(Frames frames, Generalization generalization, Obligation obligation) {
        int level = obligation.level();
        if (frames.meets(level, obligation.cube()).isPossible()) {
            Frames.Answer answer = frames.enters(level - 1, obligation.cube());
            if (answer.isPossible()) {
                List<Term> step = List.of(relation.formula(), frames.primed(terms.and(obligation.cube())));
                return oblige(frames, project(generalization, answer.model(), step), level - 1, obligation);
            }
            List<Term> cube = generalization.widen(obligation.cube(), answer.core(), level - 1);
            while (level < frames.top() && !frames.enters(level, cube).isPossible()) {
                level++;
            }
            frames.exclude(cube, level);
        }
        obligations.remove();
        if (level < frames.top()) {
            obligations.add(new Obligation(obligation.cube(), level + 1, obligation.successor(), obligation.age()));
        }
        return null;
    }

    private List<Term> project(Generalization generalization, Evaluator model, List<Term> formulas) {
        return generalization.asBounds(covers.projection(model, formulas), model);
    }

    private @Nullable SafetyResult oblige(Frames frames, List<Term> cube, int level, @Nullable Obligation successor) {
        Obligation obligation = new Obligation(cube, level, successor, created++);
        if (frames.meets(0, cube).isPossible()) {
            return runThrough(obligation);
        }
        obligations.add(obligation);
        return null;
    }

    private @Nullable SafetyResult pushForward(Frames frames) {
        for (List<Term> cube : frames.cubesAt(pushing)) {
            if (frames.has(cube, pushing) && !frames.enters(pushing, cube).isPossible()) {
                frames.exclude(cube, pushing + 1);
            }
        }
        if (frames.cubesAt(pushing).isEmpty()) {
            return new SafetyResult.Safe(
                    system, Shapes.flat(terms, Kind.AND, List.of(always, frames.formula(pushing))));
        }
        pushing = pushing + 1 < frames.top() ? pushing + 1 : 0;
        return null;
    }

    private SafetyResult runThrough(Obligation first) {
        Unrolling unrolling = new Unrolling(workspace, system, relation);
        List<Term> run = new ArrayList<>(system.background());
        run.add(unrolling.at(0, system.initial()));
        int length = -1;
        for (Obligation next = first; next != null; next = next.successor()) {
            run.add(unrolling.at(
                    ++length,
                    terms.and(
                            terms.and(next.cube()),
                            next.successor() == null ? system.anyBad(terms) : relation.formula())));
        }
        GroundSolver solver = new GroundSolver(workspace);
        solver.addAll(run);
        return solver.check(List.of())
                ? unrolling.replay(solver.model(), length)
                : new SafetyResult.Unknown("a chain of predecessors does not replay");
    }

    @Override
    public void recover() {
        simple.recover();
    }

    @Override
    public String progress() {
        return frames == null ? "IC3 frame 0" : "IC3 frame " + frames.top() + " with " + frames.size() + " lemmas";
    }
}
