package org.coversmt.arith.integer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.coversmt.arith.simplex.Bound;
import org.coversmt.arith.simplex.DeltaNumber;
import org.coversmt.arith.simplex.Simplex;
import org.coversmt.arith.simplex.Variable;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.number.Register;
import org.coversmt.sat.Literals;
import org.coversmt.support.limit.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The unit cube test of Bromberger and Weidenbach: a solution that keeps a distance from every bound can be rounded. It
 * settles the roomy, unbounded problems on which branching wanders off. Equations leave no room, so the cube is taken
 * in the parameters of their integer solutions.
 */
final class CubeTest implements Supplier<Boolean> {
    private static final long MOST_TICKS = 3_000_000;

    private final Simplex simplex;
    private final IntegerEquations equations;
    private final BitSet unused = new BitSet();
    private final List<DeltaNumber> values = new ArrayList<>();

    private CubeTest(Simplex simplex, Budget budget) {
        this.simplex = simplex;
        equations = new IntegerEquations(simplex.variables, budget);
        for (Variable variable : simplex.variables) {
            values.add(new DeltaNumber().set(variable.value));
        }
    }

    /** Tries to make every integer variable integral. Either way, the values end within their bounds. */
    static void run(Simplex simplex, Budget budget) {
        CubeTest test = new CubeTest(simplex, budget);
        int mark = simplex.asserted.size();
        try {
            budget.attempt(MOST_TICKS, test);
        } finally {
            simplex.retractTo(mark);
            for (Variable variable : simplex.variables) {
                variable.value.set(test.values.get(variable.number));
            }
            simplex.followUnknowns();
        }
    }

    @Override
    public Boolean get() {
        for (Variable variable : simplex.variables) {
            if (variable.isFixed() && equations.add(IntegerSearch.offset(variable)) != null) {
                return false;
            }
        }
        if (!narrow() || !simplex.check()) {
            return false;
        }
        List<DeltaNumber> rounded = new ArrayList<>();
        for (Variable variable : simplex.variables) {
            rounded.add(variable.definition == null ? rounded(variable) : variable.value);
        }
        Collections.copy(values, rounded);
        return true;
    }

    /** Moves each bound inwards by the most that rounding can change its variable. */
    private boolean narrow() {
        List<Bound> narrowed = new ArrayList<>();
        for (Variable variable : simplex.variables) {
            LinearForm sum = variable.lower == null && variable.upper == null
                    ? LinearForm.ZERO
                    : equations.reduce(IntegerSearch.formOf(variable), unused);
            Rational margin = Rational.ZERO;
            for (int i = 0; i < sum.size(); i++) {
                margin = equations.isInteger(sum.variable(i))
                        ? margin.plus(sum.coefficient(i).abs().times(Rational.HALF))
                        : margin;
            }
            // An integer that moves by no more than a half is rounded itself, and so stays within its bounds.
            if (!variable.isInteger || !margin.equals(Rational.HALF)) {
                addNarrowed(variable.lower, margin, narrowed);
                addNarrowed(variable.upper, margin.negate(), narrowed);
            }
        }
        for (Bound bound : narrowed) {
            if (!simplex.assertBound(bound)) {
                return false;
            }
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

    private DeltaNumber rounded(Variable unknown) {
        LinearForm overParameters = equations.reduce(LinearForm.of(unknown.number), unused);
        DeltaNumber sum = DeltaNumber.of(overParameters.constantPart(), 0);
        DeltaNumber parameter = new DeltaNumber();
        for (int i = 0; i < overParameters.size(); i++) {
            simplex.evaluate(equations.meaning(LinearForm.of(overParameters.variable(i))), parameter);
            if (equations.isInteger(overParameters.variable(i))) {
                parameter.real.add(Rational.HALF);
                parameter.set(DeltaNumber.of(parameter.floor(), 0));
            }
            sum.addProduct(parameter, new Register().set(overParameters.coefficient(i)), new Register());
        }
        return sum;
    }
}
