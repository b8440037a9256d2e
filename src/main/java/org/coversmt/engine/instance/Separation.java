package org.coversmt.engine.instance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.coversmt.support.limit.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Finds a short part of a state's pattern that no sample has. Each sample, at each placing of the rows, lacks some of the state's
 * literals, and the part must hold one of those. So this is a hitting set problem, whose sets are drawn only as candidates miss them.
 * An <em>item</em> is a literal, or after the literals, that a row is there.
 */
final class Separation {
    private static final int COST_OF_A_LITERAL = 3;
    private static final int COST_OF_A_ROW = 1;
    private static final int MOST_NODES = 200_000;
    private static final int MISSES_TO_COMPARE = 6;
    private static final int MOST_ROWS_AFTER_SPLITS = 6;

    private final Samples samples;
    private final Budget budget;
    private final Pattern state;
    private final List<int[]> placings;
    private final int literalCount;

    /** By item, a bit for each row that it needs. */
    private final long[] rowsOf;

    private final List<BitSet> sets = new ArrayList<>();
    private final long[] vector;
    private final long[] scratch;
    private final BitSet chosen = new BitSet();
    private int nextPlacing;
    private int nodes;

    private Separation(Samples samples, Instance instance, Pattern state) {
        this.samples = samples;
        this.state = state;
        budget = instance.workspace.budget();
        placings = state.placings(instance.rows, false, budget);
        literalCount = state.literals().size();
        rowsOf = new long[literalCount + state.sorts().size()];
        Arrays.setAll(
                rowsOf,
                item -> item >= literalCount
                        ? 1L << (item - literalCount)
                        : state.literals().get(item).rows().stream()
                                .mapToLong(row -> 1L << row)
                                .reduce(0, (one, other) -> one | other));
        vector = new long[samples.words()];
        scratch = new long[samples.words()];
    }

    /** The part, or null if a sample has the whole pattern. There must be a sample, and at most 64 rows. */
    static @Nullable Pattern of(Samples samples, Instance instance, Pattern state) {
        if (samples.have(state)) {
            return null;
        }
        Pattern part =
                new Separation(samples, instance, state).shortest().withCoincidences(wider -> !samples.have(wider));
        for (int number = 0; number < part.literals().size(); number++) {
            for (int position = 0;
                    position < part.literals().get(number).rows().size()
                            && part.sorts().size() < MOST_ROWS_AFTER_SPLITS;
                    position++) {
                int row = part.literals().get(number).rows().get(position);
                boolean repeats = part.literals().stream()
                                .flatMap(literal -> literal.rows().stream())
                                .filter(other -> other == row)
                                .count()
                        > 1;
                part = repeats && !samples.have(part.split(number, position)) ? part.split(number, position) : part;
            }
        }
        return part;
    }

    private Pattern shortest() {
        for (int limit = 1; nodes < MOST_NODES; limit++) {
            if (extend(limit, 0, new BitSet())) {
                return part();
            }
        }
        chosen.set(0, rowsOf.length);
        for (int item = rowsOf.length - 1; item >= 0; item--) {
            chosen.clear(item);
            chosen.set(item, missed(1) != null);
        }
        return part();
    }

    private Pattern part() {
        long rows = chosen.stream().mapToLong(item -> rowsOf[item]).reduce(0, (one, other) -> one | other);
        return state.with(chosen.get(0, literalCount).stream()
                        .mapToObj(state.literals()::get)
                        .toList())
                .restrictedTo(BitSet.valueOf(new long[] {rows}));
    }

    /** Adds items within a cost until no sample is left. The recursion is as deep as a lemma is long. */
    private boolean extend(int allowed, long rows, BitSet excluded) {
        BitSet open = null;
        for (BitSet set : sets) {
            if (!set.intersects(chosen) && (open == null || set.cardinality() < open.cardinality())) {
                open = set;
            }
        }
        nodes++;
        budget.spend(1 + sets.size() / 8);
        if (open == null) {
            open = missed(MISSES_TO_COMPARE);
            if (open == null) {
                return true;
            }
            sets.add(open);
        }
        BitSet tried = (BitSet) excluded.clone();
        for (int item = open.nextSetBit(0); item >= 0 && nodes < MOST_NODES; item = open.nextSetBit(item + 1)) {
            int cost = costOf(item) + COST_OF_A_ROW * Long.bitCount(rowsOf[item] & ~rows);
            if (cost <= allowed && !tried.get(item)) {
                chosen.set(item);
                if (extend(allowed - cost, rows | rowsOf[item], tried)) {
                    return true;
                }
                chosen.clear(item);
                tried.set(item);
            }
        }
        return false;
    }

    private int costOf(int item) {
        return item >= literalCount
                ? COST_OF_A_ROW
                : state.literals().get(item).atom().origin() == Atom.Origin.QUANTIFIED
                        ? COST_OF_A_LITERAL + 2
                        : COST_OF_A_LITERAL;
    }

    /** The items that some sample lacks although it has the chosen ones, and few of them; or null if no sample has those. */
    private @Nullable BitSet missed(int toCompare) {
        BitSet best = null;
        for (int tried = 0, found = 0; tried < placings.size() && found < toCompare; tried++) {
            nextPlacing = (nextPlacing + 1) % placings.size();
            int[] places = placings.get(nextPlacing);
            samples.fill(vector);
            boolean left = true;
            for (int item = chosen.nextSetBit(0); left && item >= 0; item = chosen.nextSetBit(item + 1)) {
                left = keep(vector, item, places);
            }
            budget.spend(2);
            if (left) {
                BitSet lacking = toCompare == 1 ? new BitSet() : lacking(places);
                best = best == null || lacking.cardinality() < best.cardinality() ? lacking : best;
                found++;
            }
        }
        return best;
    }

    /** Narrows the samples at hand to those that have as many further items as can be. */
    private BitSet lacking(int[] places) {
        BitSet lacking = new BitSet();
        budget.spend(rowsOf.length);
        for (int item = 0; item < rowsOf.length; item++) {
            System.arraycopy(vector, 0, scratch, 0, vector.length);
            if (keep(scratch, item, places)) {
                System.arraycopy(scratch, 0, vector, 0, vector.length);
            } else {
                lacking.set(item);
            }
        }
        return lacking;
    }

    private boolean keep(long[] kept, int item, int[] places) {
        boolean left = item >= literalCount
                || samples.keepHolding(kept, state.literals().get(item), places);
        for (long rows = rowsOf[item]; left && rows != 0; rows &= rows - 1) {
            left = samples.keepTaken(kept, state, Long.numberOfTrailingZeros(rows), places);
        }
        return left;
    }
}
