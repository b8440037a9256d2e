package org.coversmt.verify;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.coversmt.engine.Engine;
import org.coversmt.engine.backward.BackwardEngine;
import org.coversmt.engine.backward.CoverLog;
import org.coversmt.engine.instance.InstanceEngine;
import org.coversmt.engine.instance.InstanceUnrolling;
import org.coversmt.engine.path.PathEngine;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.Trace;
import org.coversmt.evidence.table.Lead;
import org.coversmt.evidence.table.Prover;
import org.coversmt.evidence.table.TableProof;
import org.coversmt.evidence.table.TableReplay;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.RuleSet;
import org.coversmt.system.TransitionSystem;
import org.coversmt.system.table.CellRules;
import org.coversmt.system.table.IndexedForm;
import org.coversmt.system.table.RowSorts;
import org.coversmt.system.table.TableSystem;
import org.coversmt.term.Sort;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** The searches for a system with tables, and the checks of what they propose. A proposal that fails lets its search go on. */
final class TableChecker {
    /** Lemmas with quantifiers within them are harder to prove for all sizes, so plain ones have a try first. */
    private static final long WAIT_FOR_QUANTIFIED_LEMMAS = 2_000_000;

    private static final long TICKS_FOR_THE_PROPERTY = 200_000;
    private static final long TICKS_PER_PATH = 1_000_000;
    private static final int MOST_ROWS_OF_A_PATH = 8;

    private final Workspace workspace;
    private final TermFactory terms;
    private final Supplier<TableSystem> made;

    TableChecker(Workspace workspace, Supplier<TableSystem> maker) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        made = new Once<>(maker);
    }

    private TableSystem system() {
        return made.get();
    }

    /** Adds the searches for arrays whose indexes no instance lists, such as numbers. */
    void addCellsTo(Portfolio<SafetyResult> portfolio) {
        Supplier<RuleSet> rules = new Once<>(() -> CellRules.rulesOf(terms, system()));
        portfolio.addCells(
                rules,
                invariants -> confirmed(new Lead.Invariant(
                        invariants.apply(rules.get().locations().get(0)))));
    }

    /** Adds the searches. They wait for so many ticks, and leave out backward search if the system has that in another form. */
    void addTo(Portfolio<SafetyResult> portfolio, long wait, boolean searchesBackward, @Nullable CoverLog log) {
        portfolio.add(
                Search.IC3,
                new Schedule.Share(1, wait),
                () -> once(this::property),
                lead -> workspace.budget().attempt(TICKS_FOR_THE_PROPERTY, () -> confirmed(lead)));
        if (searchesBackward) {
            portfolio.add(
                    Search.BACKWARD,
                    new Schedule.Share(4, wait, 1_000_000),
                    () -> {
                        TransitionSystem indexed = IndexedForm.of(terms, system());
                        Workspace own = system().within(workspace);
                        Prover.assume(own, system().background());
                        return new BackwardEngine(own, indexed, Portfolio.cycle(own, indexed) == null, log);
                    },
                    this::confirmedOnce);
        }
        portfolio.add(
                Search.UNROLLING,
                new Schedule.Share(3, wait, 5_000_000),
                () -> new InstanceUnrolling(workspace, system()),
                this::confirmed);
        portfolio.add(
                Search.IC3,
                new Schedule.Share(1, wait),
                () -> new InstanceEngine(workspace, system(), InstanceEngine.Method.GUESSES),
                this::confirmed);
        portfolio.add(
                Search.IC3,
                new Schedule.Share(2, wait, 5_000_000),
                () -> new InstanceEngine(workspace, system(), InstanceEngine.Method.IC3),
                this::confirmed);
        portfolio.add(
                Search.IC3,
                new Schedule.Share(1, wait + WAIT_FOR_QUANTIFIED_LEMMAS),
                () -> new InstanceEngine(workspace, system(), InstanceEngine.Method.QUANTIFIED_GUESSES),
                this::confirmed);
        portfolio.add(
                Search.UNROLLING,
                new Schedule.Share(3, wait),
                this::paths,
                lead -> workspace.budget().attempt(TICKS_PER_PATH, () -> confirmed(lead)));
    }

    private Engine<Lead> paths() {
        if (InstanceUnrolling.takes(workspace, system())) {
            throw new GaveUp("incomplete");
        }
        return new PathEngine(workspace, system());
    }

    private Lead property() {
        return new Lead.Invariant(system().forAllInputs(terms, terms.not(system().anyBad(terms))));
    }

    private static Engine<Lead> once(Supplier<Lead> guess) {
        return new Engine<>() {
            private boolean guessed;

            @Override
            public Lead step() {
                if (guessed) {
                    throw new GaveUp("incomplete; the property is not inductive");
                }
                guessed = true;
                return guess.get();
            }

            @Override
            public String progress() {
                return "";
            }
        };
    }

    private @Nullable SafetyResult confirmed(Lead lead) {
        if (lead instanceof Lead.Invariant invariant) {
            return new TableProof(workspace, system()).holds(invariant.formula())
                    ? new SafetyResult.Inductive(system(), invariant.formula())
                    : null;
        }
        Lead.Run run = (Lead.Run) lead;
        try {
            Trace trace = new TableReplay(workspace, system(), system().initial(), run.path()).run(run.sizes());
            return trace == null ? null : new SafetyResult.Unsafe(trace);
        } catch (GaveUp undecided) {
            return null;
        }
    }

    /** What backward search has found in the indexed form, after which it has nothing more to say. */
    private SafetyResult confirmedOnce(SafetyResult found) {
        SafetyResult result = confirmed(
                found instanceof SafetyResult.Safe safe
                        ? new Lead.Invariant(safe.invariant())
                        : run(((SafetyResult.Unsafe) found).trace()));
        if (result == null) {
            throw new GaveUp("incomplete; backward search left out a part of the system that matters");
        }
        return result;
    }

    private Lead run(Trace trace) {
        Map<Sort, Integer> sizes = new LinkedHashMap<>();
        RowSorts.of(terms, system())
                .forEach(sort -> sizes.put(
                        sort, Math.min(MOST_ROWS_OF_A_PATH, trace.steps().size() + 2)));
        return new Lead.Run(
                trace.steps().stream()
                        .map(step -> system().actions().stream()
                                .filter(action -> action.name().equals(step.name()))
                                .findFirst()
                                .orElseThrow())
                        .toList(),
                sizes);
    }
}
