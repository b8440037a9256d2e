package org.coversmt.engine.path;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.coversmt.engine.Engine;
import org.coversmt.evidence.table.Lead;
import org.coversmt.evidence.table.TableReplay;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.table.Action;
import org.coversmt.system.table.TableSystem;
import org.jspecify.annotations.Nullable;

/** Goes through the sequences of actions that can be taken, shortest first, with the quantifiers as they are. Tables over numbers need that. */
public final class PathEngine implements Engine<Lead> {
    private static final long TICKS_TO_RULE_OUT = 50_000;

    private final Workspace workspace;
    private final TableSystem system;
    private final Deque<List<Action>> paths = new ArrayDeque<>(List.of(List.of()));
    private boolean proposed;

    public PathEngine(Workspace workspace, TableSystem system) {
        this.workspace = workspace;
        this.system = system;
    }

    @Override
    public @Nullable Lead step() {
        List<Action> path = paths.peek();
        if (path == null) {
            throw new GaveUp("incomplete; no run is bad, but no invariant was found");
        }
        if (!proposed) {
            proposed = true;
            return new Lead.Run(path, Map.of());
        }
        if (mayBePossible(path)) {
            system.actions()
                    .forEach(action -> paths.add(
                            Stream.concat(path.stream(), Stream.of(action)).toList()));
        }
        paths.remove();
        proposed = false;
        return null;
    }

    private boolean mayBePossible(List<Action> path) {
        try {
            return !Boolean.FALSE.equals(workspace
                    .budget()
                    .attempt(
                            TICKS_TO_RULE_OUT,
                            () -> new TableReplay(workspace, system, system.initial(), path).isPossible()));
        } catch (GaveUp undecided) {
            return true;
        }
    }

    @Override
    public String progress() {
        return paths.isEmpty() ? "" : "paths of " + paths.element().size() + " steps";
    }
}
