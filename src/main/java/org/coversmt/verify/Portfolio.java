package org.coversmt.verify;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.coversmt.axiom.SortGraph;
import org.coversmt.engine.Engine;
import org.coversmt.engine.Knowledge;
import org.coversmt.engine.backward.BackwardEngine;
import org.coversmt.engine.backward.CoverLog;
import org.coversmt.engine.ic3.Ic3Engine;
import org.coversmt.engine.loop.AccelerationEngine;
import org.coversmt.engine.simple.SimpleInvariant;
import org.coversmt.engine.unroll.UnrollingEngine;
import org.coversmt.evidence.Finding;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.Location;
import org.coversmt.system.Relation;
import org.coversmt.system.RuleSet;
import org.coversmt.system.TransitionSystem;
import org.coversmt.system.table.CellRules;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Which searches a problem gets, and their shares of the time. Systems and Horn clauses get the same ones. */
final class Portfolio<R> {
    /** Without numbers, backward search usually ends at once, and with a shortest run, so it goes alone for this long. */
    private static final long HEAD_START = 3_000_000;

    /** IC3 does better with the first simple invariants, so it waits for them, but only so long. */
    private static final long WAIT_FOR_INVARIANTS = 400_000;

    /** Richer invariants slow IC3 down where it does not need them, so it has a try without. */
    private static final long WAIT_FOR_RICH_INVARIANTS = 800_000;

    /** Most problems over arrays need no quantifier, and have an answer by then. */
    private static final long WAIT_FOR_CELLS = 500_000;

    private final Workspace workspace;
    private final Search search;
    private final boolean counts;
    private final Schedule<R> schedule;
    private final Knowledge known;

    /** {@code counts} if the states have numbers. */
    Portfolio(Workspace workspace, Search search, boolean counts) {
        this.workspace = workspace;
        this.search = search;
        this.counts = counts;
        schedule = new Schedule<>(workspace);
        known = new Knowledge(workspace.terms());
    }

    Knowledge known() {
        return known;
    }

    Schedule<R> schedule() {
        return schedule;
    }

    /** Adds the searches that need a system. Unless {@code needsInvariant}, k-induction answers without one, and assumes what {@code invariant} gives. */
    void addSystem(
            TransitionSystem system,
            @Nullable CoverLog log,
            boolean needsInvariant,
            Supplier<Term> invariant,
            Function<SafetyResult, R> confirm) {
        // With counters, backward search seldom ends.
        add(
                Search.BACKWARD,
                counts ? new Schedule.Share(12, Schedule.LONGEST_FIRST_STEP) : new Schedule.Share(2, 0),
                () -> new BackwardEngine(workspace, system, cycle(workspace, system) == null, log),
                confirm);
        if (system.isFlat()) {
            TermFactory terms = workspace.terms();
            add(
                    Search.UNROLLING,
                    new Schedule.Share(2, counts ? 0 : HEAD_START),
                    () -> new UnrollingEngine(workspace, system, Relation.of(terms, system), needsInvariant, invariant),
                    confirm);
            if (counts || search == Search.ACCELERATION) {
                add(
                        Search.ACCELERATION,
                        new Schedule.Share(6, 100_000, 100_000),
                        () -> new AccelerationEngine(workspace, system, Relation.of(terms, system)),
                        confirm);
            }
        }
    }

    void addRules(Supplier<RuleSet> rules, Function<Finding, R> confirm) {
        addRules(rules, counts ? 0 : HEAD_START, confirm);
    }

    /** Adds the searches for invariants that speak of every cell of an array, or of every two. {@code confirm} gets one for each location. */
    void addCells(Supplier<RuleSet> overArrays, Function<Function<Location, Term>, ? extends @Nullable R> confirm) {
        for (int count : List.of(1, 2)) {
            Supplier<CellRules> cells = new Once<>(() -> new CellRules(workspace, overArrays.get(), count));
            addRules(() -> cells.get().rules(), (long) count * count * WAIT_FOR_CELLS, found -> {
                R result = found instanceof Finding.Invariants invariants
                        ? confirm.apply(location -> cells.get().invariantAt(location, invariants.byLocation()))
                        : null;
                if (result == null) {
                    throw new GaveUp(
                            "incomplete; the invariant would need to speak of more than two cells of an array");
                }
                return result;
            });
        }
    }

    private void addRules(Supplier<RuleSet> rules, long start, Function<Finding, R> confirm) {
        add(
                Search.IC3,
                new Schedule.Share(1, start, WAIT_FOR_INVARIANTS),
                () -> new SimpleInvariant(
                        workspace,
                        rules.get(),
                        known,
                        List.of(
                                SimpleInvariant.Stage.ALWAYS,
                                SimpleInvariant.Stage.DOOMED,
                                SimpleInvariant.Stage.IF_DOOMED)),
                confirm);
        add(
                Search.IC3,
                new Schedule.Share(1, start + WAIT_FOR_INVARIANTS),
                () -> new Ic3Engine(workspace, rules.get(), known),
                confirm);
        if (counts) {
            add(
                    Search.IC3,
                    new Schedule.Share(2, WAIT_FOR_RICH_INVARIANTS, WAIT_FOR_INVARIANTS),
                    () -> new SimpleInvariant(workspace, rules.get(), known, List.of(SimpleInvariant.Stage.PHASES)),
                    confirm);
        }
    }

    <T> void add(
            Search kind, Schedule.Share share, Supplier<Engine<T>> maker, Function<T, ? extends @Nullable R> confirm) {
        if (search == Search.AUTOMATIC || search == kind) {
            schedule.add(kind, share, maker, confirm);
        }
    }

    /** A cycle of the functions of the database, or null if there is none. */
    static @Nullable String cycle(Workspace workspace, TransitionSystem system) {
        SortGraph schema = new SortGraph();
        for (Symbol function : system.databaseSymbols(workspace.axioms())) {
            function.domain().forEach(sort -> schema.add(sort, function));
        }
        return schema.cycle();
    }
}
