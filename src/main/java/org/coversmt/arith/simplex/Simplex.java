package org.coversmt.arith.simplex;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.ArrayUtils;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.number.Register;
import org.coversmt.sat.SearchStatistics;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The general simplex of Dutertre and de Moura. The values always satisfy the rows, and those of variables that are not
 * basic always satisfy their bounds. Retracting a bound only widens, so it leaves the values and the basis alone.
 */
public final class Simplex {
    /**
     * After this many pivots beyond the number of variables in one check, Bland's rule takes over, which cannot cycle.
     */
    private static final int PIVOTS_BEFORE_BLAND = 200;

    /** Short repairs go best in a fixed order, which keeps to familiar rows; long ones by the greatest error. */
    private static final int PIVOTS_IN_ORDER = 12;

    private static final long TICKS_PER_LARGE_ENTRY = 64;
    private static final int FEWEST_FOR_DIFFERENCES = 1000;

    /** A longer row that bounds nothing is dropped instead of being rewritten, and made again when it gets a bound. */
    private static final int LONGEST_IDLE_ROW = 20;

    /** In a smaller tableau pivots are cheap, and only rows with huge coefficients are dropped. */
    private static final int FEWEST_TO_DROP_ROWS = 300;

    public final List<Variable> variables = new ArrayList<>();

    /** The bounds in force, oldest first. */
    public final List<Bound> asserted = new ArrayList<>();

    /** After a failure, true literals that cannot hold together. */
    public final IntVector conflict = new IntVector();

    /** Whether every slack keeps its row, as an objective must. */
    final boolean keepsRows;

    private final Budget budget;
    private final SearchStatistics statistics;

    /** The basic variables that may be out of bounds. */
    private final IntVector suspects = new IntVector();

    private final DeltaNumber step = new DeltaNumber();
    private final Register factor = new Register();
    private final Register scratch = new Register();

    public Simplex(Budget budget, SearchStatistics statistics, boolean keepsRows) {
        this.keepsRows = keepsRows;
        this.budget = budget;
        this.statistics = statistics;
    }

    public Variable add(boolean isInteger, @Nullable LinearForm definition) {
        Variable variable = new Variable(variables.size(), isInteger, definition);
        variables.add(variable);
        if (definition != null) {
            countMentions(definition, 1);
            attach(variable, definition);
        }
        return variable;
    }

    private void attach(Variable slack, LinearForm definition) {
        Row row = new Row(slack, definition, variables);
        slack.row = row;
        slack.isDormant = false;
        evaluate(definition, slack.value);
        for (int i = 0; i < definition.size(); i++) {
            Variable summand = variables.get(definition.variable(i));
            if (summand.row != null) {
                row.eliminate(ArrayUtils.indexOf(row.variables, summand), summand.row);
            }
        }
    }

    private void countMentions(LinearForm definition, int change) {
        for (int i = 0; i < definition.size(); i++) {
            variables.get(definition.variable(i)).mentions += change;
        }
    }

    /** Brings the value of a variable up to date, which only a dormant one needs. */
    public void refresh(Variable variable) {
        if (variable.isDormant) {
            evaluate(Objects.requireNonNull(variable.definition), variable.value);
        }
    }

    /** Gives every slack the value of its sum, after the unknowns have been set. */
    public void followUnknowns() {
        for (Variable variable : variables) {
            if (variable.definition != null) {
                evaluate(variable.definition, variable.value);
            }
        }
    }

    public void refreshAll() {
        for (int i = 0; i < variables.size(); i++) {
            refresh(variables.get(i));
        }
    }

    /** Removes the newest variable, which has no bounds. The rows then say just what the other definitions do. */
    void removeLast() {
        Variable variable = variables.remove(variables.size() - 1);
        if (variable.definition != null) {
            countMentions(variable.definition, -1);
        }
        Variable leaving = null;
        if (variable.row == null && variable.columnSize > 0) {
            int shortest = 0;
            for (int i = 1; i < variable.columnSize; i++) {
                shortest = variable.column[i].size < variable.column[shortest].size ? i : shortest;
            }
            leaving = variable.column[shortest].basic();
            pivot(variable.column[shortest], variable.places[shortest]);
        }
        if (variable.row != null) {
            variable.row.detach();
        }
        Bound violated = leaving == null ? null : leaving.violated();
        if (violated != null) {
            move(violated.variable, violated.value);
        }
    }

    public void evaluate(LinearForm form, DeltaNumber into) {
        into.clear();
        into.real.set(form.constantPart());
        for (int i = 0; i < form.size(); i++) {
            into.addProduct(variables.get(form.variable(i)).value, factor.set(form.coefficient(i)), scratch);
        }
    }

    /** Returns false if the bound contradicts the opposite one. */
    public boolean assertBound(Bound bound) {
        Variable variable = bound.variable;
        Bound old = variable.bound(bound.isUpper);
        if (old != null && !bound.excludes(old.value)) {
            return true;
        }
        Bound opposite = variable.bound(!bound.isUpper);
        if (opposite != null && bound.excludes(opposite.value)) {
            conflict.clear();
            conflict.add(bound.lit);
            conflict.add(opposite.lit);
            return false;
        }
        if (variable.isDormant) {
            attach(variable, Objects.requireNonNull(variable.definition));
        }
        bound.replaced = old;
        install(variable, bound.isUpper, bound);
        asserted.add(bound);
        if (variable.row != null) {
            suspect(variable);
        } else if (bound.excludes(variable.value)) {
            move(variable, bound.value);
        }
        return true;
    }

    public void retractTo(int size) {
        while (asserted.size() > size) {
            Bound bound = asserted.remove(asserted.size() - 1);
            install(bound.variable, bound.isUpper, bound.replaced);
        }
    }

    /**
     * Brings every variable within its bounds, or returns false. It can be stopped between pivots, and called again.
     */
    public boolean check() {
        long start = budget.ticks();
        boolean triedDifferences = asserted.size() < FEWEST_FOR_DIFFERENCES;
        for (int pivots = 0; ; pivots++) {
            if (!triedDifferences && budget.ticks() - start + suspects.size() * 4L > variables.size()) {
                triedDifferences = true;
                Differences.Outcome outcome =
                        Differences.suits(this) ? new Differences(this, budget).solve() : Differences.Outcome.GAVE_UP;
                if (outcome == Differences.Outcome.CONFLICT) {
                    return false;
                }
                if (outcome == Differences.Outcome.MET) {
                    followUnknowns();
                }
            }
            boolean bland = pivots > variables.size() + PIVOTS_BEFORE_BLAND;
            Bound violated = leaving(pivots < PIVOTS_IN_ORDER || bland);
            if (violated == null) {
                return true;
            }
            Variable variable = violated.variable;
            Row row = Objects.requireNonNull(variable.row);
            int place = entering(row, !violated.isUpper, bland);
            if (place < 0) {
                explain(row, violated);
                return false;
            }
            step.setDifference(violated.value, variable.value);
            step.multiply(row.slope(0, place, factor));
            Variable entering = row.variables[place];

            shift(entering);

            long work = pivot(row, place);
            suspect(entering);
            budget.spend(work);
        }
    }

    /**
     * The bound to repair next, if any is violated: that of the first variable, or else the one violated most. It
     * clears the other suspects on the way.
     */
    private @Nullable Bound leaving(boolean inOrder) {
        Bound best = null;
        double bestScore = 0;
        int kept = 0;
        for (int i = 0; i < suspects.size(); i++) {
            Variable variable = suspects.get(i) < variables.size() ? variables.get(suspects.get(i)) : null;
            Bound violated = variable == null || variable.row == null ? null : variable.violated();
            if (violated != null) {
                suspects.set(kept++, violated.variable.number);
                double score = inOrder
                        ? -violated.variable.number
                        : Math.abs(violated.variable.value.real.approximate() - violated.approximate);
                if (best == null || score > bestScore) {
                    best = violated;
                    bestScore = score;
                }
            } else if (variable != null) {
                variable.awaitsRepair = false;
            }
        }
        suspects.truncate(kept);
        return best;
    }

    /** Gives a variable that is not basic a value within its bounds. */
    public void move(Variable variable, DeltaNumber target) {
        step.setDifference(target, variable.value);
        shift(variable);
    }

    /** Changes a variable by moving one that is not basic by a distance, if that violates no bound. */
    public boolean nudge(Variable variable, int distance) {
        Variable free = variable.row == null ? variable : variable.row.variables[variable.row.size - 1];
        if (free.row != null || free.isDormant) {
            return false;
        }
        budget.spend(free.columnSize);
        step.set(DeltaNumber.of(Rational.of(free.canMove(true) ? distance : -distance), 0));
        shift(free);
        boolean fits = free.violated() == null;
        for (int i = 0; fits && i < free.columnSize; i++) {
            fits = free.column[i].basic().violated() == null;
        }
        if (!fits) {
            step.multiply(factor.set(Rational.MINUS_ONE));
            shift(free);
        }
        return fits;
    }

    private void shift(Variable variable) {
        variable.value.add(step);
        for (int i = 0; i < variable.columnSize; i++) {
            Row row = variable.column[i];
            row.basic().value.addProduct(step, row.slope(variable.places[i], 0, factor), scratch);
            suspect(row.basic());
        }
    }

    /** The place of a variable that can move the basic one: one without bounds, or else one that is in few rows. */
    private static int entering(Row row, boolean upward, boolean bland) {
        int best = -1;
        long bestCost = Long.MAX_VALUE;
        for (int place = 1; place < row.size; place++) {
            Variable candidate = row.variables[place];
            boolean free = candidate.lower == null && candidate.upper == null;
            long cost = bland
                    ? candidate.number
                    : (free ? 0 : 1L << 62) | (long) candidate.columnSize << Integer.SIZE | candidate.number;
            if (cost < bestCost && candidate.canMove(upward == row.risesWith(place))) {
                best = place;
                bestCost = cost;
            }
        }
        return best;
    }

    private void explain(Row row, Bound violated) {
        conflict.clear();
        conflict.add(violated.lit);
        for (int place = 1; place < row.size; place++) {
            conflict.add(
                    Objects.requireNonNull(row.variables[place].bound(violated.isUpper != row.risesWith(place))).lit);
        }
    }

    /** Returns its cost in ticks. */
    long pivot(Row row, int place) {
        statistics.countPivot();
        Variable entering = row.variables[place];
        row.basic().row = null;
        row.swap(0, place);
        entering.row = row;
        boolean dropsRows = variables.size() >= FEWEST_TO_DROP_ROWS;
        long work = 0;
        while (entering.columnSize > 1) {
            int index =
                    entering.column[entering.columnSize - 1] == row ? entering.columnSize - 2 : entering.columnSize - 1;
            Row other = entering.column[index];
            Variable basic = other.basic();
            if (!keepsRows
                    && (other.isLarge() || (other.size + row.size > LONGEST_IDLE_ROW && dropsRows))
                    && basic.definition != null
                    && basic.lower == null
                    && basic.upper == null) {
                work += other.size;
                other.detach();
                basic.row = null;
                basic.isDormant = true;
                continue;
            }
            other.eliminate(entering.places[index], row);
            work += (other.isLarge() ? TICKS_PER_LARGE_ENTRY : 1L) * other.size;
        }
        return 1 + work / 8;
    }

    private void suspect(Variable variable) {
        if (!variable.awaitsRepair && variable.violated() != null) {
            variable.awaitsRepair = true;
            suspects.add(variable.number);
        }
    }

    private static void install(Variable variable, boolean isUpper, @Nullable Bound bound) {
        if (isUpper) {
            variable.upper = bound;
        } else {
            variable.lower = bound;
        }
    }
}
