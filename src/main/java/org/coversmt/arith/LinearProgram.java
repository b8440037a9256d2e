package org.coversmt.arith;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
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

/** Weak linear constraints over real unknowns, which may have any numbers, and the greatest value of a multiple of one. */
public final class LinearProgram {
    private final Budget budget;
    private final SearchStatistics statistics;

    /** Each is at most zero, and has coprime coefficients. */
    private final List<LinearForm> forms = new ArrayList<>();

    private final BitSet tight = new BitSet();

    public LinearProgram(Budget budget, SearchStatistics statistics) {
        this.budget = budget;
        this.statistics = statistics;
    }

    /** Requires {@code form <= 0}, and with {@code isTight} also {@code form >= 0}. */
    public void require(LinearForm form, boolean isTight) {
        if (!form.isConstant()) {
            tight.set(forms.size(), isTight);
            forms.add(form.times(form.content().inverse()));
        }
    }

    /**
     * The greatest value of an unknown, or unless {@code upward} of its negation; null if there is none. The constraints
     * must hold of the solution given.
     */
    public @Nullable Rational maximum(int unknown, boolean upward, IntFunction<Rational> solution) {
        if (forms.stream().allMatch(DifferenceProgram::suits)) {
            DifferenceProgram paths = new DifferenceProgram(budget, solution, upward);
            for (int i = 0; i < forms.size(); i++) {
                paths.require(forms.get(i));
                if (tight.get(i)) {
                    paths.require(forms.get(i).negate());
                }
            }
            return paths.maximum(unknown);
        }
        Simplex simplex = new Simplex(budget, statistics, true);
        Map<Integer, Variable> unknowns = new HashMap<>();
        for (int i = 0; i < forms.size(); i++) {
            Variable slack = slackFor(forms.get(i), simplex, unknowns);
            DeltaNumber limit = DeltaNumber.of(forms.get(i).constantPart().negate(), 0);
            simplex.assertBound(new Bound(slack, true, limit, Literals.NONE));
            if (tight.get(i)) {
                simplex.assertBound(new Bound(slack, false, limit, Literals.NONE));
            }
        }
        Variable objective = slackFor(
                upward ? LinearForm.of(unknown) : LinearForm.of(unknown).negate(), simplex, unknowns);
        if (!simplex.check()) {
            throw new IllegalStateException("a linear program has no solution");
        }
        return new Ascent(simplex, budget).maximize(objective) ? objective.value.real.get() : null;
    }

    private Variable slackFor(LinearForm form, Simplex simplex, Map<Integer, Variable> unknowns) {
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
