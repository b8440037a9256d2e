package org.coversmt.arith;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.coversmt.sat.Literals;
import org.coversmt.support.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The unit cube test of Bromberger and Weidenbach: a solution that keeps a distance from every bound can be rounded. It
 * settles the roomy, unbounded problems on which branching wanders off.
 */
final class CubeTest {
    private static final long MOST_TICKS = 3_000_000;

    private CubeTest() {}

    /** Tries to make every integer variable integral. Either way, the values end within their bounds. */
    static boolean rounds(Simplex simplex, Budget budget) {
        List<DeltaNumber> saved = new ArrayList<>();
        for (Variable variable : simplex.variables) { saved.add(new DeltaNumber().set(variable.value)); }
        int mark = simplex.asserted.size();
        boolean found = false;
        try {
            found = narrow(simplex) && Boolean.TRUE.equals(budget.attempt(MOST_TICKS, new Supplier<Boolean>() {
                @Override public Boolean get() { return simplex.check(); }
            }));
        } finally {
            simplex.retractTo(mark);
            for (Variable variable : simplex.variables) {
                if (!found) {
                    variable.value.set(saved.get(variable.number));
                } else if (variable.definition != null) {
                    simplex.evaluate(variable.definition, variable.value);
                } else if (variable.isInteger) {
                    variable.value.real.add(Rational.HALF);
                    variable.value.set(DeltaNumber.of(variable.value.floor(), 0));
                }
            }
        }
        return found;
    }

    /** Moves each bound of a sum inwards by the most that rounding can change the sum. */
    private static boolean narrow(Simplex simplex) {
        List<Bound> narrowed = new ArrayList<>();
        for (Variable variable : simplex.variables) {
            LinearForm sum = variable.definition;
            if (sum == null || (variable.lower == null && variable.upper == null)) { continue; }
            Rational margin = Rational.ZERO;
            for (int i = 0; i < sum.size(); i++) {
                Variable summand = simplex.variables.get(sum.variable(i));
                margin = summand.isInteger && !summand.isFixed() ? margin.plus(sum.coefficient(i).abs().times(Rational.HALF)) : margin;
            }
            if (variable.isFixed() && !margin.isZero()) { return false; }
            addNarrowed(variable.lower, margin, narrowed);
            addNarrowed(variable.upper, margin.negate(), narrowed);
        }
        for (Bound bound : narrowed) {
            if (!simplex.assertBound(bound)) { return false; }
        }
        return true;
    }

    private static void addNarrowed(@Nullable Bound bound, Rational shift, List<Bound> into) {
        if (bound != null) {
            DeltaNumber value = new DeltaNumber().set(bound.value);
            value.real.add(shift);
            into.add(new Bound(bound.variable, bound.isUpper, value, Literals.NONE));
        }
    }
}
