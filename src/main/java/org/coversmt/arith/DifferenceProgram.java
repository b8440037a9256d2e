package org.coversmt.arith;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntFunction;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.limit.Budget;
import org.jspecify.annotations.Nullable;

/**
 * A linear program whose constraints bound unknowns and their differences. An unknown can move from a solution by the least
 * total slack on a chain of constraints from it to a constant, which Dijkstra's method finds. Pivots would fill a tableau.
 */
final class DifferenceProgram {
    /** The node that stands for zero, which cannot move. */
    private static final int ORIGIN = -1;

    /** A node, and how far it can move: beyond the one that holds it, or in all. */
    private record Room(int node, Rational distance) {}

    private final Budget budget;
    private final IntFunction<Rational> solution;
    private final boolean upward;
    private final ListMap<Integer, Room> held = new ListMap<>();

    /** Unknowns are to move up from the solution, or else down. */
    DifferenceProgram(Budget budget, IntFunction<Rational> solution, boolean upward) {
        this.budget = budget;
        this.solution = solution;
        this.upward = upward;
    }

    static boolean suits(LinearForm form) {
        return form.coefficient(0).isUnit()
                && (form.size() == 1
                        || (form.size() == 2
                                && form.coefficient(0).plus(form.coefficient(1)).isZero()));
    }

    /** Requires {@code form <= 0} of a form that {@link #suits}. */
    void require(LinearForm form) {
        int leader = ORIGIN;
        int follower = ORIGIN;
        Rational value = form.constantPart();
        for (int i = 0; i < form.size(); i++) {
            value = value.plus(form.coefficient(i).times(solution.apply(form.variable(i))));
            if (form.coefficient(i).isOne() == upward) {
                follower = form.variable(i);
            } else {
                leader = form.variable(i);
            }
        }
        if (!suits(form) || value.signum() > 0) {
            throw new IllegalArgumentException("a constraint is no difference, or is false of the solution");
        }
        held.add(leader, new Room(follower, value.negate()));
    }

    /** The greatest value of an unknown, or if they move down of its negation; null if there is none. */
    @Nullable
    Rational maximum(int unknown) {
        PriorityQueue<Room> reached = new PriorityQueue<>(Comparator.comparing(Room::distance));
        reached.add(new Room(ORIGIN, Rational.ZERO));
        Set<Integer> settled = new HashSet<>();
        while (!reached.isEmpty()) {
            budget.spend(1);
            Room nearest = reached.remove();
            if (nearest.node() == unknown) {
                Rational start = solution.apply(unknown);
                return nearest.distance().plus(upward ? start : start.negate());
            }
            for (Room next : settled.add(nearest.node()) ? held.get(nearest.node()) : List.<Room>of()) {
                reached.add(new Room(next.node(), nearest.distance().plus(next.distance())));
            }
        }
        return null;
    }
}
