package org.coversmt.verify;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.Trace;
import org.coversmt.evidence.table.TableProof;
import org.coversmt.evidence.table.TableReplay;
import org.coversmt.model.Model;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.system.table.Action;
import org.coversmt.system.table.RowSorts;
import org.coversmt.system.table.TableSystem;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** Decides whether the one property of a system holds at first and is kept by every step, from any state. */
public final class InvariantCheck {
    private static final int MOST_ROWS = 6;
    private static final long TICKS_FOR_A_GUESSED_STEP = 5_000_000;

    private final Workspace workspace;
    private final TableSystem system;
    private final Term invariant;

    private InvariantCheck(Workspace workspace, TableSystem system) {
        this.workspace = workspace;
        this.system = system;
        invariant = system.forAllInputs(workspace.terms(), workspace.terms().not(system.anyBad(workspace.terms())));
    }

    /** If it is not so, the trace is an initial state, or one step from a state that has the property. */
    public static SafetyResult of(Workspace workspace, TableSystem system) {
        try {
            return new InvariantCheck(workspace, system).run();
        } catch (GaveUp undecided) {
            return new SafetyResult.Unknown(String.valueOf(undecided.getMessage()));
        } catch (LimitReached stopped) {
            return new SafetyResult.Unknown(stopped.reasonUnknown());
        }
    }

    private SafetyResult run() {
        TableProof proof = new TableProof(workspace, system);
        String doubt = null;
        for (TableProof.Obligation obligation : proof.induction(invariant)) {
            Trace trace;
            try {
                Model model = proof.counterexample(obligation);
                if (model == null) {
                    continue;
                }
                trace = breach(obligation.action(), model::size);
                doubt = "incomplete; a counterexample does not replay";
            } catch (GaveUp undecided) {
                doubt = undecided.getMessage()
                        + (obligation.action() == null
                                ? ""
                                : "; in " + obligation.action().name());
                trace = workspace
                        .budget()
                        .attempt(TICKS_FOR_A_GUESSED_STEP, () -> breach(obligation.action(), sort -> MOST_ROWS));
            }
            if (trace != null) {
                return new SafetyResult.Unsafe(trace);
            }
        }
        return doubt == null ? new SafetyResult.Inductive(system, invariant) : new SafetyResult.Unknown(doubt);
    }

    /** A step of an action, or without one an initial state, that breaks the invariant; with few rows, and at most so many. */
    private @Nullable Trace breach(@Nullable Action action, ToIntFunction<Sort> most) {
        TableReplay replay = action == null
                ? new TableReplay(workspace, system, system.initial(), List.of())
                : new TableReplay(workspace, system, invariant, List.of(action));
        List<Sort> sorts = RowSorts.of(workspace.terms(), system);
        for (int size = 1; size <= sorts.stream().mapToInt(most).max().orElse(1); size++) {
            Map<Sort, Integer> sizes = new LinkedHashMap<>();
            for (Sort sort : sorts) {
                sizes.put(sort, size);
            }
            Trace trace = replay.run(sizes);
            if (trace != null) {
                return trace;
            }
        }
        return null;
    }
}
