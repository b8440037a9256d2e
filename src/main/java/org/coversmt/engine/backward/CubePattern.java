package org.coversmt.engine.backward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.lang3.ArrayUtils;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.collect.Tuples;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** A cube made ready for the question whether it holds at some placing of its indexes among given ones. */
final class CubePattern {
    /** A literal, shared by the cubes that have it, with the forms that it has taken at other indexes. */
    static final class Literal {
        private final Term term;
        private final Indexes indexes;
        private final int[] positions;
        private final Map<IntTuple, Term> placed = new HashMap<>();
        private final List<Term> placedAtOne = new ArrayList<>();

        // Many cubes ask one test about the same literal, so its answers are kept, as bits by index, until the next
        // test.
        private @Nullable Predicate<Term> lastTest;
        private long asked;
        private long passed;

        Literal(Term term, Indexes indexes) {
            this.term = term;
            this.indexes = indexes;
            this.positions = indexes.positionsIn(List.of(term));
        }

        /** How many indexes must be placed before this literal can be tested. */
        int rank() {
            return positions.length == 0 ? 0 : positions[positions.length - 1] + 1;
        }

        boolean passes(Predicate<Term> test, int[] placing) {
            int index = positions.length == 0 ? 0 : placing[positions[0]];
            if (positions.length > 1 || index >= Long.SIZE) {
                return test.test(at(placing));
            }
            if (test != lastTest) {
                lastTest = test;
                asked = 0;
                passed = 0;
            }
            if ((asked >> index & 1) == 0) {
                asked |= 1L << index;
                passed |= test.test(at(placing)) ? 1L << index : 0;
            }
            return (passed >> index & 1) == 1;
        }

        Term at(int[] placing) {
            if (positions.length == 0) {
                return term;
            }
            if (positions.length == 1) {
                while (placedAtOne.size() <= placing[positions[0]]) {
                    placedAtOne.add(indexes.moving(positions, new int[] {placedAtOne.size()})
                            .rewrite(term));
                }
                return placedAtOne.get(placing[positions[0]]);
            }
            int[] images = new int[positions.length];
            Arrays.setAll(images, i -> placing[positions[i]]);
            return placed.computeIfAbsent(
                    new IntTuple(images),
                    unused -> indexes.moving(positions, images).rewrite(term));
        }
    }

    private final Cube cube;
    private final Literal[] byRank;

    /** Where the literals of each rank begin, and where the last end. */
    private final int[] rankStarts;

    private final Tuples placings;
    private final int[] placing;

    CubePattern(Cube cube, List<Literal> literals) {
        this.cube = cube;
        byRank = literals.toArray(new Literal[0]);
        Arrays.sort(byRank, Comparator.comparingInt(Literal::rank));
        placings = new Tuples(new int[cube.indexCount()]);
        placing = placings.choices();
        rankStarts = new int[placing.length + 2];
        for (Literal literal : byRank) {
            rankStarts[literal.rank() + 1]++;
        }
        for (int rank = 1; rank < rankStarts.length; rank++) {
            rankStarts[rank] += rankStarts[rank - 1];
        }
    }

    Cube cube() {
        return cube;
    }

    /** The literals at a placing, among the first {@code indexCount} indexes, at which all hold; null if none is. */
    @Nullable
    List<Term> findPlacing(Predicate<Term> holds, int indexCount) {
        if (placing.length > indexCount || !rankHolds(0, holds)) {
            return null;
        }
        placings.restart(indexCount);
        for (boolean fits = true; !(fits && placings.isComplete()); ) {
            if (!placings.advance(fits)) {
                return null;
            }
            int last = placings.length() - 1;
            fits = ArrayUtils.indexOf(placing, placing[last]) == last && rankHolds(last + 1, holds);
        }
        List<Term> literals = new ArrayList<>();
        for (Literal literal : byRank) {
            literals.add(literal.at(placing));
        }
        return literals;
    }

    private boolean rankHolds(int rank, Predicate<Term> holds) {
        for (int i = rankStarts[rank]; i < rankStarts[rank + 1]; i++) {
            if (!byRank[i].passes(holds, placing)) {
                return false;
            }
        }
        return true;
    }
}
