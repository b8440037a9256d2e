package org.coversmt.number;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.coversmt.support.limit.Budget;

/** The step of Karr's method that widens an affine space, given by equations, so that it holds some more points. */
public final class Vanishing {
    /** A combination of the equations, and what is left of it at the new points. */
    private record Pivot(LinearForm equation, LinearForm error) {}

    private Vanishing() {}

    /** A basis of the combinations of some forms whose error is zero. The error must be a linear function of the form. */
    public static List<LinearForm> combinations(
            List<LinearForm> equations, UnaryOperator<LinearForm> errorOf, Budget budget) {
        List<LinearForm> remaining = new ArrayList<>();
        Map<Integer, Pivot> pivots = new HashMap<>();
        for (LinearForm given : equations) {
            LinearForm equation = given;
            LinearForm error = errorOf.apply(given);
            for (Pivot pivot = pivots.get(lead(error));
                    pivot != null && !error.equals(LinearForm.ZERO);
                    pivot = pivots.get(lead(error))) {
                Rational factor = leadingCoefficient(error)
                        .over(leadingCoefficient(pivot.error()))
                        .negate();
                equation = equation.plus(pivot.equation(), factor);
                error = error.plus(pivot.error(), factor);
                budget.spend(1 + equation.size() / 8 + equation.bits() / 8);
            }
            if (error.equals(LinearForm.ZERO)) {
                remaining.add(equation);
            } else {
                pivots.put(lead(error), new Pivot(equation, error));
            }
        }
        return remaining;
    }

    /** The highest variable, or -1 for a constant. */
    private static int lead(LinearForm form) {
        return form.isConstant() ? -1 : form.variable(form.size() - 1);
    }

    private static Rational leadingCoefficient(LinearForm form) {
        return form.isConstant() ? form.constantPart() : form.coefficient(form.size() - 1);
    }
}
