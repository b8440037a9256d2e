package org.coversmt.reach;

import java.util.HashSet;
import java.util.Set;
import org.coversmt.cover.Covers;
import org.coversmt.solver.Workspace;
import org.coversmt.support.LimitReached;
import org.coversmt.term.SortGraph;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a system can reach a bad state, over every database.
 *
 * <p>Most variables of a process have no bearing on one property, yet each multiplies the cubes. So the search starts
 * with only those that the property mentions, and treats the rest as inputs. A fixpoint then still proves safety. A
 * path to an initial state is replayed exactly, and if that fails, the variables to blame are shown and the search
 * starts again; at worst it ends with none hidden. On a cyclic schema nothing is hidden, since hiding could make a
 * search endless that would otherwise end.
 *
 * <p>If a replay fails with nothing hidden to blame, a universal guard is the cause. No proof of safety can come of
 * that search, but a real run may: among its other paths, or from exact searches with one index, two, and so on.
 */
public final class SafetyChecker {
    private static final int MOST_FIXED_INDEXES = 4;
    private static final int MOST_SPURIOUS_PATHS = 50;

    private final Workspace workspace;
    private final TransitionSystem system;
    private final @Nullable CoverLog log;
    private final @Nullable String cycle;
    private final Set<Symbol> hidden = new HashSet<>();

    private SafetyChecker(Workspace workspace, TransitionSystem system, @Nullable CoverLog log) {
        this.workspace = workspace;
        this.system = system;
        this.log = log;
        SortGraph schema = new SortGraph();
        for (Symbol function : system.databaseSymbols(workspace.axioms())) {
            function.domain().forEach(sort -> schema.add(sort, function));
        }
        cycle = schema.cycle();
        if (cycle == null) {
            hidden.addAll(system.variables());
            system.bad().forEach(bad -> hidden.removeAll(system.variablesOf(bad.formula())));
        }
    }

    public static SafetyResult check(Workspace workspace, TransitionSystem system, @Nullable CoverLog log) {
        SafetyChecker checker = new SafetyChecker(workspace, system, log);
        try {
            return checker.run();
        } catch (LimitReached stopped) {
            return checker.stoppedBy(stopped.limit());
        } catch (OutOfMemoryError exhausted) {
            return checker.stoppedBy(LimitReached.Limit.MEMORY);
        }
    }

    private SafetyResult stoppedBy(LimitReached.Limit limit) {
        return new SafetyResult.Unknown(limit.reasonUnknown()
                + (cycle == null ? "" : "; the search need not end, because the schema has the cycle " + cycle));
    }

    private SafetyResult run() {
        SafetyResult result = decide(BackwardSearch.UNBOUNDED);
        for (int indexCount = 1;
                result instanceof SafetyResult.Unknown && indexCount <= MOST_FIXED_INDEXES;
                indexCount++) {
            SafetyResult bounded = decide(indexCount);
            result = bounded instanceof SafetyResult.Unsafe ? bounded : result;
        }
        return result;
    }

    private SafetyResult decide(int fixedIndexCount) {
        SafetyResult result = null;
        while (result == null) {
            result = search(fixedIndexCount);
        }
        return result;
    }

    /** The result of one search, or null if it must start again with fewer variables hidden. */
    private @Nullable SafetyResult search(int fixedIndexCount) {
        BackwardSearch search = new BackwardSearch(workspace, system, Set.copyOf(hidden), fixedIndexCount, log);
        int spuriousPaths = 0;
        for (Cube cube = search.nextInitialCube(); cube != null; cube = search.nextInitialCube()) {
            Replay replay = new Replay(workspace, system, cube.path(), cube.goal());
            Trace trace = replay.run();
            if (trace != null) {
                return new SafetyResult.Unsafe(system, trace);
            }
            if (hidden.removeAll(replay.obstacles())) {
                return null;
            }
            // Showing every variable may yet rule the path out for a reason that the search can follow.
            if (!hidden.isEmpty()) {
                hidden.clear();
                return null;
            }
            if (++spuriousPaths == MOST_SPURIOUS_PATHS) {
                break;
            }
        }
        if (spuriousPaths > 0) {
            return new SafetyResult.Unknown(
                    "a bad state is reachable if universal guards are relaxed, but no such path replays exactly, and there is no run with up to "
                            + MOST_FIXED_INDEXES + " indexes");
        }
        Term invariant = search.invariant();
        return new SafetyResult.Safe(
                system, invariant.hasQuantifier() ? invariant : new Covers(workspace).tidy(invariant));
    }
}
