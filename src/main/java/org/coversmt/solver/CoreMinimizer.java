package org.coversmt.solver;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.support.Budget;
import org.coversmt.term.Term;

/** Shrinks a set of failed assumptions by trying to do without each in turn. */
public final class CoreMinimizer {
    private static final int CONFLICTS_PER_ATTEMPT = 3000;
    private static final long MOST_TICKS = 30_000_000;

    private CoreMinimizer() {}

    /** A subset that still fails. It is minimal unless the effort ran out, which depends on no clock. */
    public static List<Term> minimize(GroundSolver solver, List<Term> failed, Budget budget) {
        return minimize(solver, failed, budget, MOST_TICKS);
    }

    public static List<Term> minimize(GroundSolver solver, List<Term> failed, Budget budget, long ticks) {
        long lastTick = budget.ticks() + ticks;
        List<Term> core = failed;
        Set<Term> tried = new HashSet<>();
        int position = 0;
        while (position < core.size() && budget.ticks() < lastTick) {
            if (!tried.add(core.get(position))) {
                position++;
                continue;
            }
            List<Term> others = new ArrayList<>(core);
            others.remove(position);
            budget.spend(others.size());
            if (solver.refutesQuickly(others, CONFLICTS_PER_ATTEMPT)) {
                core = solver.failed(others);
                position = 0;
            }
        }
        return core;
    }
}
