package org.coversmt.arith.simplex;

import java.util.List;
import java.util.Objects;
import org.coversmt.number.Register;
import org.coversmt.sat.SatSolver;
import org.jspecify.annotations.Nullable;

/**
 * Finds the atoms that new bounds decide: weaker ones on the same variable, and those that follow from one row.
 * Floating point only picks the candidates; each is confirmed exactly.
 */
public final class BoundPropagator {
    private static final int LONGEST_ROW = 40;
    private static final int LONGEST_COLUMN = 200;
    private static final int MOST_CREDIT = 50_000;
    private static final int CREDIT_PER_USE = 300;
    private static final int CREDIT_PER_CONFLICT = 50;
    private static final double TOLERANCE = 1e-9;

    private final Simplex simplex;
    private final SatSolver sat;
    private final Implications implications;
    private final DeltaNumber limit = new DeltaNumber();
    private final Register factor = new Register();
    private final Register scratch = new Register();
    private long round;

    /** The rows that may still be looked at. Where what they imply seldom takes part in a conflict, they only cost time. */
    private int credit = MOST_CREDIT;

    public BoundPropagator(Simplex simplex, SatSolver sat, Implications implications) {
        this.simplex = simplex;
        this.sat = sat;
        this.implications = implications;
    }

    /** Implies the atoms of a bound's own variable that lie between it and the bound that it replaced. */
    public void propagateAlongVariable(Bound bound) {
        List<Variable.Atom> atoms = bound.variable.atoms;
        int direction = bound.isUpper ? 1 : -1;
        for (int i = bound.variable.firstAtomFrom(bound.value) - (bound.isUpper ? 0 : 1);
                i >= 0 && i < atoms.size();
                i += direction) {
            Bound weaker = bound.isUpper ? atoms.get(i).atMost() : atoms.get(i).above();
            if (weaker == bound.replaced) {
                return;
            }
            if (implications.begin(weaker.lit)) {
                implications.because(bound.lit);
            }
        }
    }

    /** Looks at the rows of the bounds that were asserted from an index on. The values must be within all bounds. */
    public void propagateAlongRows(int from) {
        round++;
        for (int index = from; index < simplex.asserted.size() && credit > 0; index++) {
            Bound bound = simplex.asserted.get(index);
            Variable variable = bound.variable;
            if (variable.columnSize > LONGEST_COLUMN || variable.bound(bound.isUpper) != bound) {
                continue;
            }
            credit -= variable.columnSize;
            for (int i = 0; i < variable.columnSize; i++) {
                Row row = variable.column[i];
                // A bound changes only one of the two sums of a row.
                boolean greatest = (row.coefficients[variable.places[i]] > 0) == bound.isUpper;
                if (row.size <= LONGEST_ROW && !row.isLarge() && row.isFirstSum(round, greatest)) {
                    propagate(row, greatest);
                }
            }
        }
    }

    /** Hears that the search has made use of an implication that has several reasons, as those of rows do. */
    public void noteUse() {
        credit = Math.min(MOST_CREDIT, credit + CREDIT_PER_USE);
    }

    /** Each conflict earns a little, so that rows come back into use where they begin to help. */
    public void noteConflict() {
        credit = Math.min(MOST_CREDIT, credit + CREDIT_PER_CONFLICT);
    }

    /** With each summand at its greatest, or each at its least, the others bound any one of them. */
    private void propagate(Row row, boolean greatest) {
        int unbounded = -1;
        double sum = 0;
        for (int place = 0; place < row.size; place++) {
            Bound bound = extreme(row, place, greatest);
            if (bound != null) {
                sum += row.coefficients[place] * bound.approximate;
            } else if (unbounded >= 0) {
                return;
            } else {
                unbounded = place;
            }
        }
        int end = unbounded < 0 ? row.size : unbounded + 1;
        for (int place = Math.max(0, unbounded); place < end; place++) {
            Bound own = extreme(row, place, greatest);
            double estimate = (own == null ? 0 : own.approximate) - sum / row.coefficients[place];
            if (seemsToDecide(row.variables[place], (row.coefficients[place] > 0) != greatest, estimate)) {
                confirm(row, place, greatest);
            }
        }
    }

    private static @Nullable Bound extreme(Row row, int place, boolean greatest) {
        return row.variables[place].bound((row.coefficients[place] > 0) == greatest);
    }

    private boolean seemsToDecide(Variable variable, boolean isUpper, double estimate) {
        double margin = TOLERANCE * (1 + Math.abs(estimate));
        double generous = isUpper ? estimate - margin : estimate + margin;
        Bound known = variable.bound(isUpper);
        if (known != null && (isUpper ? known.approximate < generous : known.approximate > generous)) {
            return false;
        }
        List<Variable.Atom> atoms = variable.atoms;
        int low = 0;
        for (int high = atoms.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            Bound refuted =
                    isUpper ? atoms.get(middle).above() : atoms.get(middle).atMost();
            if (refuted.approximate < generous) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        int index = isUpper ? low : low - 1;
        return index >= 0
                && index < atoms.size()
                && !sat.isAssigned(atoms.get(index).atMost().lit);
    }

    private void confirm(Row row, int target, boolean greatest) {
        limit.clear();
        for (int place = 0; place < row.size; place++) {
            if (place != target) {
                limit.addProduct(
                        Objects.requireNonNull(extreme(row, place, greatest)).value,
                        row.slope(place, target, factor),
                        scratch);
            }
        }
        boolean isUpper = (row.coefficients[target] > 0) != greatest;
        List<Variable.Atom> atoms = row.variables[target].atoms;
        int index = row.variables[target].firstAtomFrom(limit) - 1;
        if (isUpper && (index < 0 || !atoms.get(index).above().excludes(limit))) {
            index++;
        }
        if (index >= 0
                && index < atoms.size()
                && implications.begin(
                        (isUpper ? atoms.get(index).atMost() : atoms.get(index).above()).lit)) {
            for (int place = 0; place < row.size; place++) {
                if (place != target) {
                    implications.because(Objects.requireNonNull(extreme(row, place, greatest)).lit);
                }
            }
        }
    }
}
