package org.coversmt.arith;

import java.util.HashMap;
import java.util.Map;
import org.coversmt.arith.simplex.Ascent;
import org.coversmt.arith.simplex.Bound;
import org.coversmt.arith.simplex.DeltaNumber;
import org.coversmt.arith.simplex.Simplex;
import org.coversmt.arith.simplex.Variable;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.sat.Literals;
import org.coversmt.sat.SearchStatistics;
import org.coversmt.support.limit.Budget;
import org.jspecify.annotations.Nullable;

/** Weak linear constraints over real unknowns, which may have any numbers, and the greatest value of one of those. */
public final class LinearProgram {
    private final Budget budget;
    private final Simplex simplex;
    private final Map<Integer, Variable> unknowns = new HashMap<>();

    public LinearProgram(Budget budget, SearchStatistics statistics) {
        this.budget = budget;
        simplex = new Simplex(budget, statistics, true);
    }

    /** Requires {@code form <= 0}, and with {@code tight} also {@code form >= 0}. */
    public void require(LinearForm form, boolean tight) {
        if (form.isConstant()) {
            return;
        }
        LinearForm scaled = form.times(form.content().inverse());
        Variable slack = slackFor(scaled);
        DeltaNumber limit = DeltaNumber.of(scaled.constantPart().negate(), 0);
        simplex.assertBound(new Bound(slack, true, limit, Literals.NONE));
        if (tight) {
            simplex.assertBound(new Bound(slack, false, limit, Literals.NONE));
        }
    }

    /** The greatest value of an unknown, or null if there is none. The constraints must have a solution. */
    public @Nullable Rational maximum(int unknown) {

        Variable objective = slackFor(LinearForm.of(unknown));
        if (!simplex.check()) {
            throw new IllegalStateException("a linear program has no solution");
        }
        return new Ascent(simplex, budget).maximize(objective) ? objective.value.real.get() : null;
    }

    private Variable slackFor(LinearForm form) {
        LinearForm.Builder sum = new LinearForm.Builder();
        for (int i = 0; i < form.size(); i++) {
            sum.add(
                    unknowns.computeIfAbsent(form.variable(i), unused -> simplex.add(false, null)).number,
                    form.coefficient(i));
        }
        budget.spend(form.size());
        return simplex.add(false, sum.build());
    }
}
