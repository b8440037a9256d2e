package org.coversmt.arith.integer;

import java.util.Objects;
import org.coversmt.arith.simplex.Row;
import org.coversmt.arith.simplex.Variable;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.number.Register;
import org.coversmt.support.collect.IntVector;
import org.jspecify.annotations.Nullable;

/** Gomory's mixed-integer cut: what a row implies, given its bounds, because its basic variable is an integer. */
final class GomoryCut {
    private GomoryCut() {}

    /**
     * A form that is at most zero in every solution and positive now, or null if a variable of the row is not at a
     * bound. The bounds that it rests on are added to {@code reasons}.
     */
    static @Nullable LinearForm of(Row row, IntVector reasons) {
        if (row.basic().value.delta.signum() != 0) {
            return null;
        }
        Rational fraction = row.basic().value.real.get().mod(Rational.ONE);
        LinearForm.Builder cut = new LinearForm.Builder().add(Rational.ONE);
        Register slope = new Register();
        for (int place = 1; place < row.size; place++) {
            Variable variable = row.variables[place];
            Rational rise = row.slope(place, 0, slope).get();
            if (variable.isInteger && rise.isInteger() && variable.value.isInteger()) {
                continue;
            }
            boolean atLower = !variable.canMove(false);
            if ((!atLower && variable.canMove(true)) || variable.value.delta.signum() != 0) {
                return null;
            }
            reasons.add(Objects.requireNonNull(variable.bound(!atLower)).lit);
            if (variable.isFixed()) {
                reasons.add(Objects.requireNonNull(variable.upper).lit);
                continue;
            }
            // The weight of the variable's distance from its bound.
            Rational weight = weight(atLower ? rise.negate() : rise, fraction, variable.isInteger);
            LinearForm offset = IntegerSearch.formOf(variable)
                    .plus(variable.value.real.get().negate());
            cut.add(offset, atLower ? weight.negate() : weight);
        }
        return cut.build();
    }

    private static Rational weight(Rational coefficient, Rational fraction, boolean isInteger) {
        Rational rest = Rational.ONE.minus(fraction);
        if (!isInteger) {
            return coefficient.signum() >= 0
                    ? coefficient.over(fraction)
                    : coefficient.negate().over(rest);
        }
        Rational own = coefficient.mod(Rational.ONE);
        return own.compareTo(fraction) <= 0
                ? own.over(fraction)
                : Rational.ONE.minus(own).over(rest);
    }
}
