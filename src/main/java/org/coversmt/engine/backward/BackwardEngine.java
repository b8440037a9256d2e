package org.coversmt.engine.backward;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.engine.Engine;
import org.coversmt.evidence.Replay;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.Trace;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Backward search with hidden variables. Most variables of a process have no bearing on one property, yet each
 * multiplies the cubes. So the search starts with only those that the property mentions, and treats the rest as inputs.
 * A fixpoint then still proves safety. A path to an initial state is replayed exactly, and if that fails, the variables
 * to blame are shown and the search starts again; at worst it ends with none hidden. On a cyclic schema nothing is
 * hidden, since hiding could make a search endless that would otherwise end.
 *
 * <p>If a replay fails with nothing hidden to blame, a universal guard is the cause. No proof of safety can come of
 * that search, but a real run may: among its other paths, or from exact searches with one index, two, and so on.
 */
public final class BackwardEngine implements Engine<SafetyResult> {
    private static final int MOST_FIXED_INDEXES = 4;
    private static final int MOST_SPURIOUS_PATHS = 50;

    private final Workspace workspace;
    private final TransitionSystem system;
    private final @Nullable CoverLog log;
    private final Set<Symbol> hidden = new HashSet<>();
    private @Nullable BackwardSearch search;
    private int fixedIndexCount = BackwardSearch.UNBOUNDED;
    private int spuriousPaths;

    public BackwardEngine(Workspace workspace, TransitionSystem system, boolean hides, @Nullable CoverLog log) {
        this.workspace = workspace;
        this.system = system;
        this.log = log;
        if (hides) {
            hidden.addAll(system.variables());
            system.bad().forEach(bad -> Subterms.symbols(List.of(bad.formula())).forEach(hidden::remove));
        }
    }

    @Override
    public @Nullable SafetyResult step() {
        if (search == null) {
            spuriousPaths = 0;
            search = new BackwardSearch(workspace, system, Set.copyOf(hidden), fixedIndexCount, log);
        }
        Cube initial = search.takeInitialCube();
        if (initial != null) {
            return follow(initial);
        }
        if (search.expandNext()) {
            return null;
        }
        if (spuriousPaths > 0 || fixedIndexCount != BackwardSearch.UNBOUNDED) {
            return withOneMoreIndex();
        }
        return new SafetyResult.Safe(system, search.invariant());
    }

    private @Nullable SafetyResult follow(Cube initial) {
        Replay replay = new Replay(workspace, system, initial.path(), initial.goal());
        Trace trace = replay.run();
        if (trace != null) {
            return new SafetyResult.Unsafe(trace);
        }
        if (hidden.isEmpty()) {
            return ++spuriousPaths == MOST_SPURIOUS_PATHS ? withOneMoreIndex() : null;
        }
        // Showing every variable may yet rule the path out for a reason that the search can follow.
        if (!hidden.removeAll(replay.obstacles())) {
            hidden.clear();
        }
        search = null;
        return null;
    }

    private @Nullable SafetyResult withOneMoreIndex() {
        search = null;
        if (system.isFlat()) {
            throw new GaveUp(
                    "incomplete; no path that was found replays over a database that satisfies the quantified assertions");
        }
        if (++fixedIndexCount > MOST_FIXED_INDEXES) {
            throw new GaveUp(
                    "a bad state is reachable if universal guards are relaxed, but no such path replays exactly, and there is no run with up to "
                            + MOST_FIXED_INDEXES + " indexes");
        }
        return null;
    }

    @Override
    public void recover() {
        search = null;
    }

    @Override
    public String progress() {
        return search == null ? "backward depth 0" : search.progress();
    }
}
