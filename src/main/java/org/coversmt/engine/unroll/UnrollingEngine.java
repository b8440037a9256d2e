package org.coversmt.engine.unroll;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.coversmt.engine.Engine;
import org.coversmt.engine.StepCovers;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.Unrolling;
import org.coversmt.solver.RestartingSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.system.Relation;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Renaming;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Bounded unrolling, which finds a shortest run, with k-induction. A property that is k-inductive has an inductive
 * invariant: that no bad state is fewer than k steps ahead, which is k covers.
 * Those can cost far more than the proof, so they are taken only if the invariant is needed.
 */
public final class UnrollingEngine implements Engine<SafetyResult> {
    private static final int TICKS_PER_DEPTH = 10;

    private final Workspace workspace;
    private final TermFactory terms;
    private final TransitionSystem system;
    private final Relation relation;
    private final Unrolling unrolling;
    private final Term bad;

    /** Gives what other searches have proved of every reachable state, and the last of that which induction assumes. */
    private final Supplier<Term> known;

    private Term invariant;
    private final boolean needsInvariant;

    /** The runs from an initial state, and the runs through good states. */
    private final RestartingSolver base;

    private final RestartingSolver induction;

    /** No run of fewer steps than this is bad. */
    private int depth;

    /** The k to try next. */
    private int length;

    private boolean inductive;

    /** The states from which a bad one is so many steps ahead. */
    private final List<Term> doomed = new ArrayList<>();

    /** The ticks that unrolling has had, less those of induction. */
    private long credit;

    public UnrollingEngine(
            Workspace workspace,
            TransitionSystem system,
            Relation relation,
            boolean needsInvariant,
            Supplier<Term> known) {
        this.known = known;
        invariant = workspace.terms().bool(true);
        this.needsInvariant = needsInvariant;
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.system = system;
        this.relation = relation;
        unrolling = new Unrolling(workspace, system, relation);
        bad = system.anyBad(terms);
        induction = new RestartingSolver(workspace, system.background());
        base = new RestartingSolver(workspace, system.background());
        base.add(unrolling.at(0, system.initial()));
    }

    @Override
    public @Nullable SafetyResult step() {
        long start = workspace.budget().ticks();
        boolean proves = credit > 0 && (inductive || length <= depth);
        try {
            return !proves ? unroll() : inductive ? strengthen() : tryInduction();
        } finally {
            credit += (proves ? -1 : 1) * (1 + workspace.budget().ticks() - start);
        }
    }

    private @Nullable SafetyResult unroll() {
        // A check of a long run does work in proportion that counts no ticks.
        workspace.budget().spend((long) TICKS_PER_DEPTH * depth);
        Term goal = unrolling.at(depth, bad);
        if (base.ready().check(List.of(goal))) {
            return unrolling.replay(base.ready().model(), depth, Map.of());
        }
        base.add(terms.and(terms.not(goal), unrolling.at(depth, relation.formula())));
        depth++;
        return null;
    }

    private @Nullable SafetyResult tryInduction() {
        Term latest = needsInvariant ? invariant : known.get();
        if (latest != invariant) {
            induction.add(terms.and(IntStream.range(0, length)
                    .mapToObj(step -> unrolling.at(step, latest))
                    .toList()));
            invariant = latest;
        }
        induction.add(unrolling.at(length, invariant));
        Term goal = unrolling.at(length, bad);
        inductive = !induction.ready().check(List.of(goal));
        if (!inductive) {
            induction.add(terms.and(terms.not(goal), unrolling.at(length, relation.formula())));
            length++;
        }
        return inductive && !needsInvariant && (length > 0 || !invariant.isTrue())
                ? new SafetyResult.Safe(system, invariant, length)
                : null;
    }

    private @Nullable SafetyResult strengthen() {
        if (doomed.size() == length) {
            return new SafetyResult.Safe(system, terms.not(terms.or(doomed)));
        }
        Term before = bad;
        if (!doomed.isEmpty()) {
            Term after = new Renaming(terms, relation.nextOf()).rewrite(doomed.get(doomed.size() - 1));
            before = terms.and(terms.not(terms.or(doomed)), relation.formula(), after);
        }
        doomed.add(new StepCovers(workspace, system, relation.stepSymbols(system)).cover(before));
        return null;
    }

    @Override
    public String progress() {
        return "no bad run of fewer than " + depth + " steps";
    }
}
