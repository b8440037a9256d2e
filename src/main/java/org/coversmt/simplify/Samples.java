package org.coversmt.simplify;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.coversmt.model.Evaluator;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Term;

/**
 * The truth values of some atoms in models of a formula and of its negation. A literal is twice the index of its atom,
 * plus one if it is negated. A cube lies on one side only if each sample from the other falsifies one of its literals.
 */
final class Samples {
    /** The cost of an atom. Each condition in it costs as much again, and each quotient 1. */
    private static final int PLAIN_COST = 2;

    private final List<Term> atoms;

    /** By literal, the samples in which it holds. */
    private final BitSet[] holding;

    private final int[] costs;
    private final BitSet inside = new BitSet();
    private final BitSet outside = new BitSet();
    private final BitSet scratch = new BitSet();
    private int count;

    Samples(List<Term> atoms) {
        this.atoms = atoms;
        holding = new BitSet[2 * atoms.size()];
        Arrays.setAll(holding, literal -> new BitSet());
        costs = atoms.stream()
                .mapToInt(atom -> PLAIN_COST * Size.of(atom).atoms + Size.quotients(atom))
                .toArray();
    }

    /** Notes a model in which the formula has a truth value, and returns the literals that hold in it. */
    int[] add(Evaluator model, boolean side) {
        int[] literals = new int[atoms.size()];
        for (int i = 0; i < literals.length; i++) {
            literals[i] = 2 * i + (model.holds(atoms.get(i)) ? 0 : 1);
            holding[literals[i]].set(count);
        }
        on(side).set(count++);
        return literals;
    }

    private BitSet on(boolean side) {
        return side ? inside : outside;
    }

    /** Whether no sample from the other side satisfies a cube. */
    boolean fits(IntVector cube, boolean side) {
        scratch.clear();
        scratch.or(on(!side));
        for (int i = 0; i < cube.size(); i++) {
            scratch.and(holding[cube.get(i)]);
        }
        return scratch.isEmpty();
    }

    /** A cheap cube that {@link #fits}, from the literals of a sample on that side: the best greedy one, by its first literal. */
    IntVector cube(int[] literals, boolean side) {
        IntVector best = greedy(literals, side, -1);
        for (int i = 0; i < literals.length && cost(best) > 2 * PLAIN_COST; i++) {
            IntVector other = greedy(literals, side, literals[i]);
            best = cost(other) < cost(best) ? other : best;
        }
        return best;
    }

    private IntVector greedy(int[] literals, boolean side, int first) {
        IntVector cube = new IntVector();
        BitSet intruders = (BitSet) on(!side).clone();
        for (int next = first; next >= 0 || !intruders.isEmpty(); next = -1) {
            cube.add(next >= 0 ? next : bestLiteral(literals, intruders, side));
            intruders.and(holding[cube.last()]);
        }
        for (int i = 0; i < cube.size(); ) {
            IntVector others = new IntVector();
            for (int j = 0; j < cube.size(); j++) {
                if (j != i) {
                    others.add(cube.get(j));
                }
            }
            if (fits(others, side)) {
                cube = others;
            } else {
                i++;
            }
        }
        return cube;
    }

    /** The literal that excludes the most intruders for its cost, and of those the one that holds most often on its own side. */
    private int bestLiteral(int[] literals, BitSet intruders, boolean side) {
        int best = -1;
        int mostExcluded = 0;
        int bestCost = 1;
        for (int literal : literals) {
            int excluded = common(intruders, holding[literal ^ 1]);
            int order = Integer.compare(excluded * bestCost, mostExcluded * costs[literal / 2]);
            if (excluded > 0
                    && (order > 0
                            || (order == 0 && common(on(side), holding[literal]) > common(on(side), holding[best])))) {
                best = literal;
                mostExcluded = excluded;
                bestCost = costs[literal / 2];
            }
        }
        if (best < 0) {
            throw new IllegalStateException("the atoms do not tell a formula from its negation");
        }
        return best;
    }

    private int common(BitSet first, BitSet second) {
        scratch.clear();
        scratch.or(first);
        scratch.and(second);
        return scratch.cardinality();
    }

    private int cost(IntVector cube) {
        int cost = 0;
        for (int i = 0; i < cube.size(); i++) {
            cost += costs[cube.get(i) / 2];
        }
        return cost;
    }
}
