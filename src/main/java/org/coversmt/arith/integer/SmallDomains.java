package org.coversmt.arith.integer;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.coversmt.arith.simplex.Simplex;
import org.coversmt.arith.simplex.Variable;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.sat.Literals;
import org.coversmt.sat.SatSolver;
import org.coversmt.support.collect.IntVector;
import org.jspecify.annotations.Nullable;

/**
 * Spells out equations between integers that have few values, value by value. By bounds alone, a search refutes each
 * order of such variables in turn, which is hopeless for colourings and placements; these clauses let it reason by
 * value.
 */
public final class SmallDomains {
    private static final int MOST_VALUES = 100;
    private static final int MOST_CLAUSES = 600_000;
    private static final int NO_ORIGIN = -1;

    /** The values of an unknown, or of its distance from an origin, as difference logic writes them. */
    private static final class Domain {
        final Variable bounded;
        final Rational sign;
        final int origin;
        final Rational least;
        final int size;
        int @Nullable [] lits;

        Domain(Variable bounded, Rational sign, int origin, int size) {
            this.bounded = bounded;
            this.sign = sign;
            this.origin = origin;
            this.least = Objects.requireNonNull(bounded.bound(sign.signum() < 0))
                    .value
                    .real
                    .get()
                    .times(sign);
            this.size = size;
        }
    }

    private final ToIntFunction<LinearForm> isZero;
    private final SatSolver sat;
    private final Map<Integer, Domain> domains = new HashMap<>();
    private int clauses;

    /** The search must be at level zero. {@code isZero} makes the literal of an equation. */
    public SmallDomains(ToIntFunction<LinearForm> isZero, Simplex simplex, SatSolver sat) {
        this.isZero = isZero;
        this.sat = sat;
        for (Variable variable : simplex.variables) {
            LinearForm form = IntegerSearch.formOf(variable);
            if (!variable.isInteger || variable.lower == null || variable.upper == null) {
                continue;
            }
            Rational exactWidth = variable.upper.value.real.get().minus(variable.lower.value.real.get());
            if (exactWidth.compareTo(Rational.of(MOST_VALUES)) >= 0) {
                continue;
            }
            int width = exactWidth.numerator().intValue();
            if (form.size() == 1) {
                domains.putIfAbsent(variable.number, new Domain(variable, Rational.ONE, NO_ORIGIN, width + 1));
            } else if (isDifference(form)) {
                for (int i = 0; i < 2; i++) {
                    domains.putIfAbsent(
                            form.variable(i),
                            new Domain(variable, form.coefficient(i), form.variable(1 - i), width + 1));
                }
            }
        }
    }

    private static boolean isDifference(LinearForm form) {
        return form.size() == 2
                && form.coefficient(0).isOne()
                && form.coefficient(1).equals(Rational.MINUS_ONE);
    }

    /**
     * Adds the clauses for the literal of {@code variable = value}, if that is a difference of two with small domains.
     */
    public void spellOut(int lit, Variable variable, Rational value) {
        LinearForm form = IntegerSearch.formOf(variable);
        Domain first = isDifference(form) ? domains.get(form.variable(0)) : null;
        Domain second = first == null ? null : domains.get(form.variable(1));
        if (first == null || second == null || first.origin != second.origin || clauses > MOST_CLAUSES) {
            return;
        }
        Rational shift = first.least.minus(value).minus(second.least);
        if (shift.abs().compareTo(Rational.of(MOST_VALUES)) > 0) {
            return;
        }
        int[] firstLits = litsOf(first);
        int[] secondLits = litsOf(second);
        for (int i = 0; i < first.size; i++) {
            int j = i + shift.numerator().intValue();
            if (j >= 0 && j < second.size) {
                sat.addClause(lit, Literals.negate(firstLits[i]), Literals.negate(secondLits[j]));
                sat.addClause(Literals.negate(lit), Literals.negate(firstLits[i]), secondLits[j]);
                sat.addClause(Literals.negate(lit), firstLits[i], Literals.negate(secondLits[j]));
                clauses += 3;
            }
        }
    }

    private int[] litsOf(Domain domain) {
        if (domain.lits == null) {
            domain.lits = new int[domain.size];
            IntVector some = new IntVector();
            for (int i = 0; i < domain.size; i++) {
                domain.lits[i] = isZero.applyAsInt(IntegerSearch.formOf(domain.bounded)
                        .times(domain.sign)
                        .plus(domain.least.plus(Rational.of(i)).negate()));
                some.add(domain.lits[i]);
            }
            // The bounds hold at level zero, and this clause goes no later than they do.
            sat.addClause(some);
        }
        return domain.lits;
    }
}
