package org.coversmt.verify;

import java.util.List;
import java.util.Objects;
import org.coversmt.engine.backward.CoverLog;
import org.coversmt.evidence.Finding;
import org.coversmt.evidence.InductionProof;
import org.coversmt.evidence.Lookahead;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.Unrolling;
import org.coversmt.simplify.Pruning;
import org.coversmt.simplify.range.Folding;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.Location;
import org.coversmt.system.Relation;
import org.coversmt.system.RuleSet;
import org.coversmt.system.TransitionSystem;
import org.coversmt.system.table.Problem;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Decides whether a system can reach a bad state, over every database. No verdict leaves here without its evidence having been checked. */
public final class SafetyChecker {
    /** For an invariant without quantifiers, after k-induction has answered without one. */
    static final long TICKS_TO_FIND_INVARIANT = 100_000_000;

    private static final long TICKS_TO_PRUNE = 1_000_000;

    /** How long the searches for tables let the others go alone, where the tables are arrays of the state, and where they are MCMT's. */
    private static final long WAIT_BESIDE_ARRAYS = 200_000;

    private static final long WAIT_BESIDE_INDEXES = 20_000_000;

    private final Workspace workspace;
    private final TermFactory terms;
    private final TransitionSystem system;

    /** Made when the first search needs them. */
    private @Nullable RuleSet rules;

    private SafetyChecker(Workspace workspace, TransitionSystem system) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.system = system;
    }

    public static SafetyResult check(Workspace workspace, Problem problem, Search search, @Nullable CoverLog log) {
        TransitionSystem flat = problem.flat();
        if (search == Search.ACCELERATION && (flat == null || !flat.isFlat())) {
            throw Rejection.invalid("the search " + search.word()
                    + " does not take a system with tables, indexes or universal quantifiers");
        }
        Portfolio<SafetyResult> portfolio =
                new Portfolio<>(workspace, search, flat == null ? problem.hasNumberedCells() : flat.hasNumbers());
        if (flat != null) {
            // An invariant that is asked for later cannot count on axioms, which may be gone by then.
            new SafetyChecker(workspace, flat)
                    .addTo(portfolio, log, !workspace.axioms().hasOnlyEnumerations());
        }
        if (problem.hasNumberedCells()) {
            new TableChecker(workspace, problem.tables()).addCellsTo(portfolio);
        }
        if (problem.hasRows()) {
            new TableChecker(workspace, problem.tables())
                    .addTo(
                            portfolio,
                            flat == null ? 0 : flat.isFlat() ? WAIT_BESIDE_ARRAYS : WAIT_BESIDE_INDEXES,
                            flat == null || flat.isFlat(),
                            log);
        }
        return portfolio.schedule().run(SafetyResult.Unknown::new, () -> {
            String cycle = flat == null ? null : Portfolio.cycle(workspace, flat);
            return cycle == null ? "" : "; the search need not end, because the schema has the cycle " + cycle;
        });
    }

    /** An invariant that one step keeps and that excludes the bad states, for a verdict whose terms may have been released. */
    public static Term invariant(Workspace workspace, SafetyResult.Safe safe) {
        Term found = workspace.terms().adopt(safe.invariant());
        if (safe.depth() == 0) {
            return found;
        }
        TransitionSystem system = safe.system().adopted(workspace.terms());
        Workspace own = workspace.withAxioms(safe.system().enumerations());
        Portfolio<SafetyResult> portfolio = new Portfolio<>(own, Search.AUTOMATIC, system.hasNumbers());
        new SafetyChecker(own, system).addTo(portfolio, null, true);
        SafetyResult again = workspace
                .budget()
                .attempt(TICKS_TO_FIND_INVARIANT, () -> portfolio.schedule().run(SafetyResult.Unknown::new, () -> ""));
        return again instanceof SafetyResult.Safe plain
                ? plain.invariant()
                : new Lookahead(own, new SafetyResult.Safe(system, found, safe.depth())).quantifiedInvariant();
    }

    /** Checks an invariant in the form in which a user sees it. One whose quantifiers are over later states was checked as k-induction. */
    public static void requireInductive(Workspace workspace, TransitionSystem released, Term shown) {
        TermFactory terms = workspace.terms();
        TransitionSystem system = released.adopted(terms);
        Term invariant = terms.and(shown, system.noMonitorSet(terms));
        if (InductionProof.canCheck(terms, system, invariant)
                && !InductionProof.of(terms, system, invariant).holds(workspace, system)) {
            throw new IllegalStateException("self-check failed: the invariant is not inductive");
        }
    }

    private void addTo(Portfolio<SafetyResult> portfolio, @Nullable CoverLog log, boolean needsInvariant) {
        portfolio.addSystem(
                system,
                log,
                needsInvariant,
                () -> rules == null ? terms.bool(true) : portfolio.known().of(states()),
                found -> found instanceof SafetyResult.Safe safe ? confirmed(safe) : found);
        if (system.isFlat()) {
            portfolio.addRules(
                    this::rules,
                    found -> found instanceof Finding.Invariants invariants
                            ? confirmed(new SafetyResult.Safe(
                                    system,
                                    Objects.requireNonNull(
                                            invariants.byLocation().get(states()))))
                            : replayed((Finding.Sketch) found));
        }
    }

    private RuleSet rules() {
        if (rules == null) {
            rules = RuleSet.of(workspace, system, Relation.of(terms, system));
        }
        return rules;
    }

    private Location states() {
        return rules().locations().get(0);
    }

    private SafetyResult replayed(Finding.Sketch sketch) {
        SafetyResult unsafe = new Unrolling(workspace, system, Relation.of(terms, system))
                .through(sketch.steps().stream()
                        .limit(sketch.steps().size() - 1)
                        .map(Finding.Step::state)
                        .toList());
        if (unsafe == null) {
            throw new GaveUp("a chain of predecessors does not replay");
        }
        return unsafe;
    }

    private SafetyResult confirmed(SafetyResult.Safe safe) {
        if (safe.depth() > 0) {
            new Lookahead(workspace, safe).confirm();
            return safe;
        }
        Term invariant = pruned(workspace, safe.invariant());
        if (!InductionProof.of(terms, system, invariant).holds(workspace, system)) {
            throw notInductive(workspace, system.variables());
        }
        return new SafetyResult.Safe(system, invariant);
    }

    static Term pruned(Workspace workspace, Term invariant) {
        Workspace plain = workspace.withoutGeneralAxioms();
        Term pruned = invariant.hasQuantifier()
                ? null
                : workspace
                        .budget()
                        .attempt(TICKS_TO_PRUNE, () -> Pruning.of(plain, new Folding(plain).rewrite(invariant), null));
        return pruned == null ? invariant : pruned;
    }

    /** Covers hold too many states where they read an array as a function, or miss a general axiom. Elsewhere this is a fault. */
    static RuntimeException notInductive(Workspace workspace, List<Symbol> variables) {
        if (variables.stream().anyMatch(variable -> variable.range().hasArrays())) {
            return new GaveUp("incomplete; the invariant would need a quantifier over the indexes of an array");
        }
        return workspace.axioms().general().isEmpty()
                ? new IllegalStateException("self-check failed: the invariant is wrong")
                : new GaveUp("incomplete; the invariant would need more instances of the quantified assertions");
    }
}
