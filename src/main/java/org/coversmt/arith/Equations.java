package org.coversmt.arith;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.arith.integer.SmallDomains;
import org.coversmt.arith.simplex.Bound;
import org.coversmt.arith.simplex.Simplex;
import org.coversmt.sat.Literals;
import org.coversmt.sat.SatSolver;
import org.coversmt.support.collect.IntTuple;

/**
 * Equations as conjunctions of two bounds. One that is false is split into its two sides only if the values come to
 * satisfy it, since most never do, and each split made in advance is a guess that can be wrong.
 */
final class Equations {
    private record Equation(int lit, Bound atMost, Bound atLeast) {}

    private static final int SPLITS_BEFORE_SPELLING_OUT = 100;
    private static final int MET_BEFORE_SPREADING = 400;

    private final SatSolver sat;
    private final Map<IntTuple, Equation> byBounds = new HashMap<>();
    private final List<Equation> all = new ArrayList<>();

    /** How many have been offered to {@link SmallDomains}. */
    private int spelledOut;

    private int splitsSinceThen;

    /** How many {@link #spreadValues} has tried. */
    private int spread;

    Equations(SatSolver sat) {
        this.sat = sat;
    }

    /** The literal of both bounds, which are on one variable and have one value. Only at level zero. */
    int of(Bound atMost, Bound atLeast) {
        Equation equation = byBounds.get(key(atMost, atLeast));
        if (equation == null) {
            equation = new Equation(sat.newLiteral(), atMost, atLeast);
            sat.addClause(Literals.negate(equation.lit()), atMost.lit);
            sat.addClause(Literals.negate(equation.lit()), atLeast.lit);
            sat.addClause(equation.lit(), Literals.negate(atMost.lit), Literals.negate(atLeast.lit));
            byBounds.put(key(atMost, atLeast), equation);
            all.add(equation);
        }
        return equation.lit();
    }

    /** Whether the values keep off every false equation. If not, the search has a side to choose. */
    boolean areRespected() {
        boolean respected = true;
        for (Equation equation : all) {
            if (isMetThoughFalse(equation)) {
                sat.activate(equation.atMost().lit);
                sat.activate(equation.atLeast().lit);
                respected = false;
                splitsSinceThen++;
            }
        }
        return respected;
    }

    /**
     * Where the values meet very many false equations, as under a wide distinct, moves unknowns apart as far as the
     * bounds allow, which saves a split for each pair. Each equation is tried once. Returns whether anything moved.
     */
    boolean spreadValues(Simplex simplex) {
        if (all.size() - spread < MET_BEFORE_SPREADING) {
            return false;
        }
        List<Equation> met = new ArrayList<>();
        for (Equation equation : all.subList(spread, all.size())) {
            if (isMetThoughFalse(equation)) {
                met.add(equation);
            }
        }
        spread = all.size();
        int moves = 0;
        for (int i = 0; met.size() >= MET_BEFORE_SPREADING && i < met.size(); i++) {
            if (isMetThoughFalse(met.get(i)) && simplex.nudge(met.get(i).atMost().variable, moves + 1)) {
                moves++;
            }
        }
        simplex.refreshAll();
        return moves > 0;
    }

    private boolean isMetThoughFalse(Equation equation) {
        return !sat.isTrue(equation.lit()) && equation.atMost().variable.value.compareTo(equation.atMost().value) == 0;
    }

    /** Whether splits have become so common that reasoning by value may pay. */
    boolean wantsSpellingOut() {
        return splitsSinceThen > SPLITS_BEFORE_SPELLING_OUT && spelledOut < all.size();
    }

    void spellOut(SmallDomains domains) {
        for (int end = all.size(); spelledOut < end; spelledOut++) {
            Equation equation = all.get(spelledOut);
            domains.spellOut(
                    equation.lit(),
                    equation.atMost().variable,
                    equation.atMost().value.real.get());
        }
        spelledOut = all.size();
        splitsSinceThen = 0;
    }

    /** A bound on the value of each false equation. */
    List<Bound> falseOnes() {
        List<Bound> avoided = new ArrayList<>();
        for (Equation equation : all) {
            if (!sat.isTrue(equation.lit())) {
                avoided.add(equation.atMost());
            }
        }
        return avoided;
    }

    /** Forgets those whose literals the search has dropped. */
    void truncate() {
        while (!all.isEmpty() && Literals.variable(all.get(all.size() - 1).lit()) >= sat.variableCount()) {
            Equation equation = all.remove(all.size() - 1);
            byBounds.remove(key(equation.atMost(), equation.atLeast()));
            spelledOut = Math.min(spelledOut, all.size());
            spread = Math.min(spread, all.size());
        }
    }

    private static IntTuple key(Bound atMost, Bound atLeast) {
        return new IntTuple(atMost.lit, atLeast.lit);
    }
}
