package org.coversmt.reach;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.coversmt.axiom.SortGraph;
import org.coversmt.reach.backward.BackwardEngine;
import org.coversmt.reach.backward.CoverLog;
import org.coversmt.reach.ic3.Ic3Engine;
import org.coversmt.reach.system.Engine;
import org.coversmt.reach.system.InductionProof;
import org.coversmt.reach.system.Relation;
import org.coversmt.reach.system.SafetyResult;
import org.coversmt.reach.system.TransitionSystem;
import org.coversmt.reach.unroll.UnrollingEngine;
import org.coversmt.simplify.Pruning;
import org.coversmt.simplify.range.Folding;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Budget;
import org.coversmt.support.LimitReached;
import org.coversmt.support.Rejection;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a system can reach a bad state, over every database. The searches take turns by counted steps: the
 * one that has had the least of its share goes next. No verdict leaves here without its evidence having been checked.
 */
public final class SafetyChecker {
    /**
     * Without numbers, backward search usually ends at once, and with a shortest run, so it goes alone for this long.
     */
    private static final long HEAD_START = 1_500_000;

    /** A step may take this much more than all earlier ones of its search. */
    private static final long LONGEST_FIRST_STEP = 400_000;

    private static final long TICKS_TO_PRUNE = 1_000_000;
    private static final int STEPS_BETWEEN_REPORTS = 16;

    /** A search with its ticks so far, which count {@code cost} times. */
    private static final class Runner {
        final Search search;
        final int cost;

        @Nullable
        Engine engine;

        long spent;
        long weighted;

        Runner(Search search, int cost, long handicap) {
            this.search = search;
            this.cost = cost;
            this.weighted = handicap;
        }
    }

    private final Workspace workspace;
    private final Budget budget;
    private final TransitionSystem system;
    private final @Nullable CoverLog log;
    private final @Nullable String cycle;
    private final List<Runner> runners = new ArrayList<>();

    private SafetyChecker(Workspace workspace, TransitionSystem system, Search search, @Nullable CoverLog log) {
        this.workspace = workspace;
        this.budget = workspace.budget();
        this.system = system;
        this.log = log;
        SortGraph schema = new SortGraph();
        for (Symbol function : system.databaseSymbols(workspace.axioms())) {
            function.domain().forEach(sort -> schema.add(sort, function));
        }
        cycle = schema.cycle();
        if (!system.isFlat() && search != Search.AUTOMATIC && search != Search.BACKWARD) {
            throw Rejection.invalid("the search " + name(search) + " does not take a system with arrays or indexes");
        }
        if (search != Search.AUTOMATIC || !system.isFlat()) {
            runners.add(new Runner(search == Search.AUTOMATIC ? Search.BACKWARD : search, 1, 0));
        } else {
            // With counters, backward search seldom ends.
            boolean counts = system.hasNumbers();
            runners.add(new Runner(Search.BACKWARD, counts ? 12 : 2, counts ? LONGEST_FIRST_STEP : 0));
            runners.add(new Runner(Search.UNROLLING, 2, counts ? 0 : 2 * HEAD_START));
            runners.add(new Runner(Search.IC3, 1, counts ? 0 : 2 * HEAD_START));
        }
    }

    public static SafetyResult check(
            Workspace workspace, TransitionSystem system, Search search, @Nullable CoverLog log) {
        SafetyChecker checker = new SafetyChecker(workspace, system, search, log);
        try {
            return checker.run();
        } catch (LimitReached stopped) {
            return checker.stoppedBy(stopped);
        } catch (OutOfMemoryError exhausted) {
            return checker.stoppedBy(new LimitReached(LimitReached.Limit.MEMORY));
        }
    }

    private SafetyResult stoppedBy(LimitReached limit) {
        String progress = progress();
        return new SafetyResult.Unknown(limit.reasonUnknown()
                + (progress.isEmpty() ? "" : "; " + progress)
                + (cycle == null ? "" : "; the search need not end, because the schema has the cycle " + cycle));
    }

    private SafetyResult run() {
        for (long steps = 0; ; steps++) {
            Runner runner = runners.get(0);
            for (Runner other : runners) {
                runner = other.weighted < runner.weighted ? other : runner;
            }
            SafetyResult found = step(runner);
            SafetyResult result = found instanceof SafetyResult.Safe safe ? confirmed(safe.invariant()) : found;
            if (result instanceof SafetyResult.Unknown && runners.size() > 1) {
                runners.remove(runner);
            } else if (result != null) {
                workspace
                        .statistics()
                        .noteSafetySearch(result instanceof SafetyResult.Unknown ? "" : name(runner.search));
                return result;
            }
            if (steps % STEPS_BETWEEN_REPORTS == 0) {
                budget.reportStage(progress());
            }
        }
    }

    private @Nullable SafetyResult step(Runner runner) {
        long start = budget.ticks();
        if (runner.engine == null) {
            runner.engine = engine(runner.search);
        }
        Engine engine = runner.engine;
        long allowed = runners.size() == 1 ? Long.MAX_VALUE : LONGEST_FIRST_STEP + runner.spent;
        long before = budget.ticks();
        SafetyResult result;
        try {
            result = budget.attempt(allowed, engine::step);
        } catch (Rejection noCover) {
            result = new SafetyResult.Unknown(noCover.reason());
        }
        if (budget.ticks() - before > allowed) {
            engine.recover();
        }
        runner.spent += 1 + budget.ticks() - start;
        runner.weighted += runner.cost * (1 + budget.ticks() - start);
        return result;
    }

    private Engine engine(Search search) {
        return switch (search) {
            case UNROLLING -> new UnrollingEngine(workspace, system, Relation.of(workspace.terms(), system));
            case IC3 -> new Ic3Engine(workspace, system, Relation.of(workspace.terms(), system));
            default -> new BackwardEngine(workspace, system, cycle == null, log);
        };
    }

    private SafetyResult confirmed(Term found) {
        Term pruned = found.hasQuantifier()
                ? null
                : budget.attempt(
                        TICKS_TO_PRUNE,
                        () -> Pruning.of(
                                workspace.withoutGeneralAxioms(),
                                new Folding(workspace.withoutGeneralAxioms()).rewrite(found),
                                null));
        Term invariant = pruned == null ? found : pruned;
        if (!InductionProof.of(workspace.terms(), system, invariant).holds(workspace, system)) {
            // A cover reads an array as a function, and so can leave out what the initial condition says of it as a
            // whole.
            if (system.variables().stream()
                    .anyMatch(variable -> variable.range().isStructured())) {
                return new SafetyResult.Unknown(
                        "incomplete; the invariant would need a quantifier over the indexes of an array");
            }
            throw new IllegalStateException("self-check failed: the invariant is wrong");
        }
        return new SafetyResult.Safe(system, invariant);
    }

    private String progress() {
        StringJoiner text = new StringJoiner(", ");
        for (Runner runner : runners) {
            if (runner.engine != null) {
                text.add(runner.engine.progress());
            }
        }
        return text.toString();
    }

    private static String name(Search search) {
        return search.name().toLowerCase(Locale.ROOT);
    }
}
