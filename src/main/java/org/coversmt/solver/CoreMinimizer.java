package org.coversmt.solver;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Term;

/** Shrinks a set of failed assumptions by trying to do without each in turn. */
public final class CoreMinimizer {
    public static final long MOST_TICKS = 30_000_000;
    private static final int CONFLICTS_PER_ATTEMPT = 3000;

    private static final int TRIES_OF_A_HUGE_CORE = 3;

    private CoreMinimizer() {}

    /** A subset that still fails. It is minimal unless the effort ran out, which depends on no clock. */
    public static List<Term> minimize(GroundSolver solver, List<Term> failed, Budget budget, long ticks) {
        List<Term> core = new ArrayList<>(failed);
        shrink(solver, core, budget, ticks);
        return core;
    }

    /** The same in place, so that the list is a core wherever the work is stopped. */
    public static void shrink(GroundSolver solver, List<Term> core, Budget budget, long ticks) {
        long lastTick = budget.ticks() + ticks;
        Set<Term> tried = new HashSet<>();
        for (int position = 0; position < core.size() && budget.ticks() < lastTick; position++) {
            // A try reads the whole core. If not all can be tried, a few in vain are taken to mean that it is tight.
            if (position >= TRIES_OF_A_HUGE_CORE && (long) core.size() * core.size() > MOST_TICKS) {
                return;
            }
            if (tried.add(core.get(position))) {
                List<Term> others = new ArrayList<>(core);
                others.remove(position);
                budget.spend(others.size());
                if (solver.refutesQuickly(others, CONFLICTS_PER_ATTEMPT)) {
                    core.retainAll(new HashSet<>(solver.failed(others)));
                    position = -1;
                }
            }
        }
    }
}
