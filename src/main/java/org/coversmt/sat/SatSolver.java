package org.coversmt.sat;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.support.collect.Hashing;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;
import org.coversmt.support.limit.LimitReached;
import org.jspecify.annotations.Nullable;

/**
 * CDCL(T) search. What a scope adds counts as fact at decision level zero, so it needs no selector literal and costs
 * nothing in learned clauses; in return, popping a scope forgets what was learned while it was open.
 *
 * <p>The budget is charged only between steps, so the solver stays usable after {@link LimitReached}.
 */
public final class SatSolver {
    /** How a search ended. */
    public enum Outcome {
        SATISFIABLE,
        UNSATISFIABLE,
        CONFLICT_LIMIT
    }

    private static final int FIRST_REDUCTION = 2000;
    private static final int REDUCTION_GROWTH = 300;
    private static final int MANY_ASSUMPTIONS = 500;

    private record Scope(int variableCount, int trailSize, int theoryMark, int lazyMark, boolean refuted) {}

    private final Trail trail = new Trail();
    private final ClauseDatabase clauses = new ClauseDatabase(trail);
    private final VariableOrder order = new VariableOrder();
    private final RestartPolicy restarts = new RestartPolicy();
    private final ConflictAnalyzer analyzer;
    private final Theory theory;
    private final Budget budget;
    private final SearchStatistics statistics;
    private final int seed;
    private final List<Scope> scopes = new ArrayList<>();
    /** For each level, the marks of the theory and of the lazy theory. */
    private final IntVector theoryMarks = new IntVector();

    private final IntVector implied = new IntVector();
    private final IntVector scratchClause = new IntVector();

    /** Assumption {@code i} owns decision level {@code i + 1}, which is empty if the assumption already held. */
    private final IntVector assumptions = new IntVector();

    private int failedAssumption = Literals.NONE;
    private int variableCount;
    private int clauseHead;
    private int theoryHead;

    private int lazyHead;
    private @Nullable LazyTheory lazyTheory;
    private boolean refuted;
    private int conflictCount;
    private int conflictsUntilReduction = FIRST_REDUCTION;
    private int reductionInterval = FIRST_REDUCTION;

    /** Makes a solver. A seed other than zero shuffles the first decisions. */
    public SatSolver(Theory theory, Budget budget, SearchStatistics statistics, int seed) {
        this.theory = theory;
        this.budget = budget;
        this.statistics = statistics;
        this.seed = seed;
        this.analyzer = new ConflictAnalyzer(trail, clauses.arena, order, theory);
    }

    /** Adds a second theory, at level zero, which shares no variable with the first. Its first mark must be zero. */
    public void attach(LazyTheory lazy) {
        lazyTheory = lazy;
        lazyHead = trail.size;
        analyzer.setLazyTheory(lazy);
    }

    public int variableCount() {
        return variableCount;
    }

    public boolean isAssigned(int lit) {
        return trail.values[lit] != Trail.UNASSIGNED;
    }

    /** Makes the next decision on an unassigned variable take the sign of this literal. */
    public void prefer(int lit) {
        order.unassigned(lit);
    }

    /** Makes a variable and returns its positive literal. */
    public int newLiteral() {
        return newLiteral(false);
    }

    /**
     * Makes a variable that the search need not decide. Whoever makes it must see to it that, if it is left without a
     * value, the lazy theory's model gives it one that satisfies its clauses.
     */
    public int newPassiveLiteral() {
        return newLiteral(true);
    }

    /** Makes a variable that stands for a Bool constant of the problem, on which others depend. */
    public int newInput() {
        int lit = newLiteral();
        order.markInput(Literals.variable(lit));
        return lit;
    }

    /** Has a passive variable decided from now on. */
    public void activate(int lit) {
        order.activate(Literals.variable(lit));
    }

    /** Has the lazy theory told of a variable: after one decision, or at once if that was made and kept from it. */
    public void branchOn(int lit) {
        if (lazyTheory != null && isAssigned(lit)) {
            lazyTheory.assign(Literals.withSign(lit, isTrue(lit)));
        } else {
            order.wake(Literals.variable(lit));
        }
    }

    private int newLiteral(boolean passive) {
        int variable = variableCount++;
        trail.ensureVariables(variableCount);
        clauses.ensureVariables(variableCount);
        analyzer.ensureVariables(variableCount);
        order.addVariable(seed == 0 ? 0 : (Hashing.mix(seed, variable) & 0xFFFF) * 1e-9, passive);
        return Literals.positive(variable);
    }

    public void addClause(int... lits) {
        scratchClause.clear();
        for (int lit : lits) {
            scratchClause.add(lit);
        }
        addClause(scratchClause);
    }

    /** Adds a clause to the innermost scope, and leaves the vector in no particular state. */
    public void addClause(IntVector lits) {
        retractDecisions();
        lits.sort();
        int kept = 0;
        for (int i = 0; i < lits.size(); i++) {
            int lit = lits.get(i);
            int previous = kept == 0 ? Literals.NONE : lits.get(kept - 1);
            if (isTrue(lit) || previous == Literals.negate(lit)) {
                return;
            }
            if (lit != previous && trail.values[lit] == Trail.UNASSIGNED) {
                order.countOccurrence(lit);
                lits.set(kept++, lit);
            }
        }
        lits.truncate(kept);
        if (kept == 0) {
            refuted = true;
        } else if (kept == 1) {
            trail.assign(lits.get(0), Trail.NO_REASON);
        } else {
            clauses.add(lits, 0, 0);
        }
    }

    /** Returns to level zero, the only level at which the theory may be given new terms. */
    public void retractDecisions() {
        backtrack(0);
    }

    public void push() {
        retractDecisions();
        refuted = refuted || propagate() != ClauseDatabase.NO_CONFLICT;
        scopes.add(new Scope(variableCount, trail.size, theory.mark(), lazyMark(), refuted));
        clauses.push();
    }

    public void pop() {
        retractDecisions();
        Scope scope = scopes.remove(scopes.size() - 1);
        undoTo(scope.trailSize(), scope.theoryMark(), scope.lazyMark());
        clauses.pop();
        variableCount = scope.variableCount();
        order.truncate(variableCount);
        refuted = scope.refuted();
    }

    /** Searches under assumptions. Levels of the last search are kept as far as its assumptions were the same. */
    public Outcome solve(IntVector newAssumptions, long conflictLimit) {
        int shared = 0;
        while (shared < Math.min(assumptions.size(), newAssumptions.size())
                && assumptions.get(shared) == newAssumptions.get(shared)) {
            shared++;
        }
        backtrack(shared);
        assumptions.truncate(shared);
        for (int i = shared; i < newAssumptions.size(); i++) {
            assumptions.add(newAssumptions.get(i));
        }
        failedAssumption = Literals.NONE;
        restarts.beginSearch();
        long conflictsBefore = statistics.conflicts;
        while (!refuted) {
            long propagationsBefore = statistics.propagations;
            long ticksBefore = budget.ticks();
            int conflict = propagate();
            restarts.countTheoryWork(budget.ticks() - ticksBefore);
            if (conflict != ClauseDatabase.NO_CONFLICT) {
                resolve(conflict);
            } else if (statistics.conflicts - conflictsBefore >= conflictLimit) {
                return Outcome.CONFLICT_LIMIT;
            } else if (!decide()) {
                if (failedAssumption != Literals.NONE) {
                    return Outcome.UNSATISFIABLE;
                }
                if (lazyTheory == null || lazyTheory.finalCheck()) {
                    return Outcome.SATISFIABLE;
                }
                // A branch counts as a conflict here, or a bounded search could branch for ever.
                conflictsBefore--;
            }
            budget.spend(1 + statistics.propagations - propagationsBefore);
        }
        return Outcome.UNSATISFIABLE;
    }

    public boolean isTrue(int lit) {
        return trail.values[lit] == Trail.TRUE;
    }

    /** Assumptions that cannot hold together, directly after an unsatisfiable search. */
    public IntVector failedAssumptions() {
        IntVector failed = new IntVector();
        if (failedAssumption != Literals.NONE) {
            analyzer.analyzeFailure(failedAssumption, failed);
        }
        return failed;
    }

    /** Runs clauses and theory to a common fixpoint, the cheaper clauses first. Returns the reason of a conflict. */
    private int propagate() {
        while (true) {
            while (clauseHead < trail.size) {
                statistics.propagations++;
                int conflict = clauses.propagate(Literals.negate(trail.lits[clauseHead++]));
                if (conflict != ClauseDatabase.NO_CONFLICT) {
                    return conflict;
                }
            }
            while (theoryHead < trail.size) {
                int lit = trail.lits[theoryHead++];
                if (trail.reasons[Literals.variable(lit)] != Trail.THEORY_REASON) {
                    theory.assign(lit);
                }
            }
            implied.clear();
            if (!theory.propagate(implied)) {
                return Trail.THEORY_REASON;
            }
            // The theory has heard the whole trail and found no conflict, so none of these is false.
            assignImplied(Trail.THEORY_REASON);
            if (clauseHead == trail.size && lazyTheory != null && !propagateLazily(lazyTheory)) {
                return Trail.LAZY_REASON;
            }
            if (clauseHead == trail.size) {
                return ClauseDatabase.NO_CONFLICT;
            }
        }
    }

    /** A long row of assumptions is checked at once, which is far cheaper than a check for each. */
    private boolean awaitsAssumptions() {
        return assumptions.size() >= MANY_ASSUMPTIONS && trail.level() > 0 && trail.level() < assumptions.size();
    }

    private boolean propagateLazily(LazyTheory lazy) {
        do {
            while (lazyHead < trail.size) {
                lazy.assign(trail.lits[lazyHead++]);
            }
            implied.clear();
            if (!(awaitsAssumptions() ? lazy.propagateCheaply(implied) : lazy.propagate(implied))) {
                return false;
            }
            assignImplied(Trail.LAZY_REASON);
        } while (clauseHead == trail.size && !implied.isEmpty());
        return true;
    }

    private void assignImplied(int reason) {
        for (int i = 0; i < implied.size(); i++) {
            if (trail.values[implied.get(i)] == Trail.UNASSIGNED) {
                trail.assign(implied.get(i), reason);
            }
        }
    }

    private int lazyMark() {
        return lazyTheory == null ? 0 : lazyTheory.mark();
    }

    private void resolve(int conflict) {
        statistics.conflicts++;
        backtrack(trail.level() == 0 ? 0 : analyzer.takeConflict(conflict, ++conflictCount));
        if (trail.level() == 0) {
            refuted = true;
            return;
        }
        analyzer.analyze(conflictCount);
        IntVector learned = analyzer.learned;
        if (learned.size() == 1) {
            backtrack(0);
            trail.assign(learned.get(0), Trail.NO_REASON);
        } else {
            backtrack(trail.levels[Literals.variable(learned.get(1))]);
            trail.assign(learned.get(0), clauses.add(learned, analyzer.glue(), conflictCount));
        }
        order.decay();
        restarts.learned(analyzer.glue());
        conflictsUntilReduction--;
    }

    /** Opens the next level. Returns false if an assumption is false or nothing is left to decide. */
    private boolean decide() {
        if (conflictsUntilReduction <= 0) {
            backtrack(0);
            clauses.reduce();
            budget.report(conflictCount + " conflicts");
            reductionInterval += REDUCTION_GROWTH;
            conflictsUntilReduction = reductionInterval;
        } else if (lazyTheory != null && restarts.takeFreshStart()) {
            backtrack(assumptions.size());
            order.startAfresh();
        } else if (restarts.takeRestart(lazyTheory != null)) {
            statistics.restarts++;
            backtrack(assumptions.size());
        }
        boolean assuming = trail.level() < assumptions.size();
        int lit = assuming ? assumptions.get(trail.level()) : order.next(trail.values);
        if (lit == Literals.NONE || trail.values[lit] == Trail.FALSE) {
            failedAssumption = lit;
            return false;
        }
        trail.levelStarts.add(trail.size);
        theoryMarks.add(theory.mark(), lazyMark());
        if (!isTrue(lit)) {
            statistics.decisions++;
            assignDecision(lit, assuming);
        }
        return true;
    }

    /** A free choice that satisfies no given clause is kept from the lazy theory, which it would only constrain. */
    private void assignDecision(int lit, boolean assumed) {
        if (assumed || lazyTheory == null) {
            trail.assign(lit, Trail.NO_REASON);
            return;
        }
        int preferred = lazyTheory.preferredSign(lit);
        trail.assign(preferred, Trail.NO_REASON);
        if (!order.occurs(preferred) && !order.isPassive(Literals.variable(lit))) {
            lazyHead++;
        }
    }

    private void backtrack(int level) {
        if (trail.level() > level) {
            undoTo(trail.levelStarts.get(level), theoryMarks.get(2 * level), theoryMarks.get(2 * level + 1));
            trail.levelStarts.truncate(level);
            theoryMarks.truncate(2 * level);
        }
    }

    private void undoTo(int trailSize, int theoryMark, int lazyMark) {
        while (trail.size > trailSize) {
            order.unassigned(trail.retract());
        }
        clauseHead = trailSize;
        theoryHead = trailSize;
        theory.undoTo(theoryMark);
        lazyHead = trailSize;
        if (lazyTheory != null) {
            lazyTheory.undoTo(lazyMark);
        }
    }
}
