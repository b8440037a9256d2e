package org.coversmt.engine.instance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;

/** States of an instance that no lemma may exclude, each as the values of the atoms. A bit vector holds one value for all of them. */
final class Samples {
    private final Rows rows;
    private final Budget budget;
    private final List<Atom> atoms;

    /** The first column of each atom, which has one for each choice of its rows; and that of each sort, which has one for each place. */
    private final int[] firstColumn;

    private final Map<Sort, Integer> firstPlace = new HashMap<>();
    private final long[][] columns;
    private final Set<BitSet> known = new HashSet<>();

    Samples(Instance instance, Atoms described) {
        rows = instance.rows;
        budget = instance.workspace.budget();
        atoms = described.descriptive();
        firstColumn = new int[atoms.size() + 1];
        atoms.forEach(atom -> firstColumn[atom.number() + 1] = firstColumn[atom.number()]
                + instance.cells.count(
                        atom.parameters().stream().map(Term::sort).toList()));
        int count = firstColumn[atoms.size()];
        for (Sort sort : rows.sorts()) {
            firstPlace.put(sort, count);
            count += rows.size(sort);
        }
        columns = new long[count][1];
    }

    int size() {
        return known.size();
    }

    int words() {
        return (size() + Long.SIZE - 1) / Long.SIZE;
    }

    /** Adds a state of the last model, and tells whether it is new. */
    boolean add(View state) {
        BitSet values = new BitSet(columns.length);
        for (Atom atom : atoms) {
            for (int column = firstColumn[atom.number()]; column < firstColumn[atom.number() + 1]; column++) {
                values.set(column, state.holds(atom, column - firstColumn[atom.number()]));
            }
        }
        firstPlace.forEach((sort, first) -> IntStream.range(0, rows.size(sort))
                .forEach(place -> values.set(first + place, state.isTaken(sort, place))));
        int number = size();
        if (!known.add(values)) {
            return false;
        }
        if (columns.length > 0 && words() > columns[0].length) {
            Arrays.setAll(columns, column -> Arrays.copyOf(columns[column], 2 * words()));
        }
        values.stream().forEach(column -> columns[column][number / Long.SIZE] |= 1L << number);
        return true;
    }

    /** Makes a vector stand for all samples. */
    void fill(long[] vector) {
        Arrays.fill(vector, -1L);
        vector[vector.length - 1] = -1L >>> -size();
    }

    /** Keeps the samples in which a row of a pattern is there, and tells whether any is left. */
    boolean keepTaken(long[] vector, Pattern pattern, int row, int[] places) {
        return keep(
                vector,
                columns[Objects.requireNonNull(firstPlace.get(pattern.sorts().get(row))) + places[row]],
                0);
    }

    /** Keeps the samples in which a literal holds at some places, whether or not those are taken, and tells whether any is left. */
    boolean keepHolding(long[] vector, Pattern.Literal literal, int[] places) {
        return keep(
                vector,
                columns[firstColumn[literal.atom().number()] + literal.index(rows, places)],
                literal.positive() ? 0 : -1L);
    }

    private static boolean keep(long[] vector, long[] column, long flipped) {
        long any = 0;
        for (int word = 0; word < vector.length; word++) {
            vector[word] &= column[word] ^ flipped;
            any |= vector[word];
        }
        return any != 0;
    }

    /** Whether a sample has a pattern at some places. */
    boolean have(Pattern pattern) {
        long[] vector = new long[words()];
        for (int[] places : size() == 0 ? List.<int[]>of() : pattern.placings(rows, false, budget)) {
            fill(vector);
            boolean left = true;
            for (int i = 0; left && i < pattern.literals().size(); i++) {
                left = keepHolding(vector, pattern.literals().get(i), places);
            }
            for (int row = 0; left && row < places.length; row++) {
                left = keepTaken(vector, pattern, row, places);
            }
            if (left) {
                return true;
            }
        }
        return false;
    }
}
