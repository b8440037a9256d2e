package org.coversmt.solver.stack;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.coversmt.axiom.AssertionParts;
import org.coversmt.axiom.Axiom;
import org.coversmt.model.Model;
import org.coversmt.solver.CoreMinimizer;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Mentions;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The assertions and axioms of a user, by level, and the solver that decides them. The solver is made at the first
 * check and given the assertions only as checks need them, so a user who only asks for covers never pays for it.
 */
public final class AssertionStack {
    /** The state to which a pop returns. The levels of one push share it, since nothing lies between them. */
    private static final class Level {
        final int assertions;
        final int axioms;
        final int count;
        int terms;

        Level(int count, int assertions, int axioms) {
            this.count = count;
            this.assertions = assertions;
            this.axioms = axioms;
        }
    }

    private final Workspace workspace;
    private final List<Assertion> assertions = new ArrayList<>();
    private final ArrayList<Level> levels = new ArrayList<>();

    /** The formulas of named assertions, when they are assumed in each check so that a core can tell them apart. */
    private final List<Term> tracked = new ArrayList<>();

    private @Nullable GroundSolver solver;
    private int depth;

    // How much of the stack the solver has been given.
    private int levelsSent;
    private int assertionsSent;

    /** A solver made above the first level has instantiated this many axioms in all its scopes, so it dies with any. */
    private int axiomsAtCatchUp;

    private boolean everChecked;
    private boolean tracksNames;
    private int seed;
    private List<Term> lastAssumptions = List.of();

    public AssertionStack(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Says whether checks must be able to give cores, and how to shuffle their first decisions. */
    public void configure(boolean withCores, int randomSeed) {
        if (withCores != tracksNames || randomSeed != seed) {
            tracksNames = withCores;
            seed = randomSeed;
            discardSolver();
        }
    }

    /** Adds a closed formula. */
    public void add(Term formula, @Nullable String name, Mentions mentions) {
        add(formula, AssertionParts.of(workspace.terms(), workspace.budget(), formula), name, mentions);
    }

    /** The same for a formula that has been taken apart. */
    public void add(Term formula, AssertionParts parts, @Nullable String name, Mentions mentions) {
        int axiomCount = workspace.axioms().size();
        try {
            for (Axiom axiom : parts.axioms()) {
                workspace.axioms().add(axiom);
            }
            assertions.add(new Assertion(formula, parts.ground(), parts.axioms(), name, mentions));
        } catch (OutOfMemoryError failure) {
            workspace.axioms().truncate(axiomCount);
            throw failure;
        }
    }

    public List<Assertion> assertions() {
        return Collections.unmodifiableList(assertions);
    }

    /** The quantifier-free parts of the assertions. */
    public List<Term> formulas() {
        return Assertion.formulas(assertions);
    }

    public int depth() {
        return depth;
    }

    /** Adds one or more levels, in the time and space of one. If it fails, it has changed nothing. */
    public void push(int count) {
        Level level = new Level(count, assertions.size(), workspace.axioms().size());
        levels.ensureCapacity(levels.size() + 1);
        // For a user who checks, the solver is kept up to date, so that the terms it makes belong to the right level.
        if (everChecked) {
            try {
                synchronizedSolver().push();
                levelsSent++;
            } catch (LimitReached | OutOfMemoryError stopped) {
                discardSolver();
                everChecked = false;
            }
        }
        level.terms = workspace.terms().mark();
        levels.add(level);
        depth += count;
    }

    /** Takes back the last push, releases the terms made since, and returns its count. */
    public int pop() {
        Level level = levels.remove(levels.size() - 1);
        if (solver != null && (!solver.isIntact() || levelsSent <= levels.size() || level.axioms < axiomsAtCatchUp)) {
            discardSolver();
        }
        if (solver != null) {
            solver.pop();
            levelsSent--;
            for (; assertionsSent > level.assertions; assertionsSent--) {
                if (isTracked(assertions.get(assertionsSent - 1))) {
                    tracked.remove(tracked.size() - 1);
                }
            }
        }
        assertions.subList(level.assertions, assertions.size()).clear();
        lastAssumptions = List.of();
        workspace.axioms().truncate(level.axioms);
        workspace.terms().release(level.terms);
        depth -= level.count;
        return level.count;
    }

    /** Removes every level and assertion. Permanent axioms stay. */
    public void clear() {
        discardSolver();
        levels.clear();
        depth = 0;
        assertions.clear();
        workspace.axioms().truncate(0);
    }

    /** Whether the assertions and some quantifier-free assumptions have a model. */
    public boolean check(List<Term> assumptions) {
        everChecked = true;
        GroundSolver current = synchronizedSolver();
        if (tracked.isEmpty() && assumptions.isEmpty()) {
            lastAssumptions = List.of();
            return current.checkBreakingSymmetry();
        }
        lastAssumptions = new ArrayList<>(tracked);
        lastAssumptions.addAll(assumptions);
        return current.check(lastAssumptions);
    }

    /** Whether the last check had axioms or theories that the search hears of only through instances and lemmas. */
    public boolean restsOnLemmas() {
        return !workspace.axioms().hasOnlyEnumerations() || (solver != null && solver.hasLemmaTheories());
    }

    /** The model of the last check, which was satisfiable; the stack has not changed since. */
    public Model model() {
        return Objects.requireNonNull(solver).model();
    }

    /** The last model that the general axioms were held against in a check that was stopped, or null. */
    @Nullable
    Model lastCandidate() {
        return solver == null ? null : solver.lastCandidate();
    }

    /** The named formulas and assumptions that the last check, which was unsatisfiable, needed. */
    public List<Term> failedAssumptions() {
        return Objects.requireNonNull(solver).failed(lastAssumptions);
    }

    /** Makes a set of failed assumptions smaller, as far as a bounded effort and the limits of the command allow. */
    public List<Term> minimize(List<Term> failed) {
        List<Term> core = new ArrayList<>(failed);
        try {
            CoreMinimizer.shrink(synchronizedSolver(), core, workspace.budget(), CoreMinimizer.MOST_TICKS);
        } catch (LimitReached | OutOfMemoryError stopped) {
            discardSolver();
        }
        return core;
    }

    /** Drops the solver, to free its memory or because it was stopped half-way. The next check makes another. */
    public void discardSolver() {
        solver = null;
        levelsSent = 0;
        assertionsSent = 0;
        tracked.clear();
        lastAssumptions = List.of();
    }

    private GroundSolver synchronizedSolver() {
        if (solver == null || !solver.isIntact()) {
            discardSolver();
            solver = new GroundSolver(workspace, seed);
            axiomsAtCatchUp = levels.isEmpty() ? 0 : workspace.axioms().size();
        }
        GroundSolver current = solver;
        for (; levelsSent < levels.size(); levelsSent++) {
            Level level = levels.get(levelsSent);
            send(current, level.assertions);
            workspace.budget().poll();
            current.push();
            // The solver may now hold terms that were made above this level, so the level must not release them.
            level.terms = workspace.terms().mark();
        }
        send(current, assertions.size());
        return current;
    }

    private void send(GroundSolver current, int upTo) {
        List<Term> facts = new ArrayList<>();
        for (; assertionsSent < upTo; assertionsSent++) {
            Assertion assertion = assertions.get(assertionsSent);
            if (isTracked(assertion)) {
                tracked.add(assertion.ground());
            } else {
                facts.add(assertion.ground());
            }
        }
        if (!facts.isEmpty()) {
            current.addAll(facts);
        }
    }

    /** Whether a core can leave an assertion out. */
    boolean isTracked(Assertion assertion) {
        return tracksNames && assertion.name() != null;
    }
}
