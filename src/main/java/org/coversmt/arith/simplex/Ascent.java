package org.coversmt.arith.simplex;

import java.util.Objects;
import org.coversmt.number.Register;
import org.coversmt.support.limit.Budget;

/** The primal simplex method, on a tableau whose bounds all hold. It follows Bland's rule, so it cannot cycle. */
public final class Ascent {
    private final Simplex simplex;
    private final Budget budget;
    private final DeltaNumber room = new DeltaNumber();
    private final DeltaNumber least = new DeltaNumber();
    private final Register slope = new Register();

    public Ascent(Simplex simplex, Budget budget) {
        if (!simplex.keepsRows) {
            throw new IllegalArgumentException("an objective would lose its row");
        }
        this.simplex = simplex;
        this.budget = budget;
    }

    /** Moves a slack that has no bounds to its greatest value, or returns false if it has none. */
    public boolean maximize(Variable objective) {
        Row gains = Objects.requireNonNull(objective.row);
        for (int place = improving(gains); place > 0; place = improving(gains)) {
            if (!advance(gains.variables[place], gains.risesWith(place))) {
                return false;
            }
        }
        return true;
    }

    private static int improving(Row gains) {
        int best = 0;
        for (int place = 1; place < gains.size; place++) {
            if (gains.variables[place].canMove(gains.risesWith(place))
                    && (best == 0 || gains.variables[place].number < gains.variables[best].number)) {
                best = place;
            }
        }
        return best;
    }

    /** Moves a variable that is not basic until a bound stops it, and makes it basic if that is another's. */
    private boolean advance(Variable entering, boolean upward) {
        Bound blocking = entering.bound(upward);
        int blockingRow = -1;
        if (blocking != null) {
            least.setDifference(blocking.value, entering.value);
        }
        for (int i = 0; i < entering.columnSize; i++) {
            Row row = entering.column[i];
            Bound bound = row.basic().bound(upward == row.risesWith(entering.places[i]));
            if (bound == null) {
                continue;
            }
            room.setDifference(bound.value, row.basic().value);
            room.multiply(row.slope(0, entering.places[i], slope));
            int order = blocking == null ? -1 : upward ? room.compareTo(least) : least.compareTo(room);
            if (blocking == null || order < 0 || (order == 0 && bound.variable.number < blocking.variable.number)) {
                blocking = bound;
                blockingRow = i;
                least.set(room);
            }
        }
        if (blocking == null) {
            return false;
        }
        least.add(entering.value);
        simplex.move(entering, least);
        budget.spend(entering.columnSize
                + (blockingRow < 0 ? 0 : simplex.pivot(entering.column[blockingRow], entering.places[blockingRow])));
        return true;
    }
}
