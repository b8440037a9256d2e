package org.coversmt.engine.finish;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.coversmt.support.Rejection;
import org.coversmt.system.graph.Edge;
import org.coversmt.system.graph.Piece;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * Grows, for each node of a graph, the set of states from which a target can be reached. Every state in it does reach the target, at any time.
 * Work may be stopped anywhere and taken up again.
 */
public final class BackwardSets {
    private final Sets sets;
    private final TermFactory terms;
    private final IntFunction<List<Edge>> edgesInto;
    private final boolean merges;
    private final Loops loops;
    private final List<Piece> pieces = new ArrayList<>();
    private final Map<Integer, Term> statesAt = new HashMap<>();

    /** By node, the pieces whose preimages have not been taken; and the numbers of all such, the most promising first. */
    private final Map<Integer, List<Piece>> waitingAt = new HashMap<>();

    private final PriorityQueue<Integer> queue;
    private @Nullable String inexact;

    /**
     * Pieces near the nodes of least {@code distance} go first. With {@code merges}, those that wait at one node go on as one, which suits a
     * graph of many nodes; with one node, it would hide the loops.
     */
    public BackwardSets(Sets sets, IntFunction<List<Edge>> edgesInto, IntUnaryOperator distance, boolean merges) {
        this.sets = sets;
        this.terms = sets.terms;
        this.edgesInto = edgesInto;
        this.merges = merges;
        loops = new Loops(sets);
        queue = new PriorityQueue<>(Comparator.<Integer>comparingInt(
                        number -> pieces.get(number).depth + distance.applyAsInt(pieces.get(number).node))
                .thenComparingInt(number -> distance.applyAsInt(pieces.get(number).node))
                .thenComparingInt(number -> number));
    }

    public void addTarget(int node, Term states) {
        add(new Piece(node, states, new Piece.Target()));
    }

    /** Oldest first. */
    public List<Piece> pieces() {
        return pieces;
    }

    public Term statesAt(int node) {
        return statesAt.getOrDefault(node, terms.bool(false));
    }

    /** Why a preimage had to be left out, or null if none was. Only then are the sets whole once they no longer grow. */
    public @Nullable String inexact() {
        return inexact;
    }

    /** Takes the preimages of one more piece, or returns false if there is none. */
    public boolean grow() {
        Integer number = queue.peek();
        if (number == null) {
            return false;
        }
        Piece next = pieces.get(number);
        List<Piece> waiting = Objects.requireNonNull(waitingAt.get(next.node));
        if (waiting.contains(next)) {
            List<Piece> taken = merges ? List.copyOf(waiting) : List.of(next);
            expand(taken.size() == 1 ? next : united(taken));
            waiting.removeAll(taken);
        }
        queue.remove(number);
        return true;
    }

    private Piece united(List<Piece> parts) {
        Piece union = new Piece(
                parts.get(0).node,
                sets.union(parts.stream().map(part -> part.states).toList()),
                new Piece.Union(parts));
        pieces.add(union);
        return union;
    }

    private void expand(Piece piece) {
        Piece jump = loops.before(piece);
        if (jump != null && add(jump) && sets.includes(jump.states, piece.states)) {
            return;
        }
        for (Edge edge : edgesInto.apply(piece.node)) {
            sets.workspace.budget().spend(1);
            try {
                if (!statesAt(edge.from()).isTrue()) {
                    add(new Piece(
                            edge.from(),
                            sets.possible(edge.move().into(terms, piece.states)),
                            new Piece.Step(edge, piece)));
                }
            } catch (Rejection noCover) {
                inexact = "in " + edge.move().name() + ", " + noCover.reason();
            }
        }
    }

    private boolean add(Piece piece) {
        Term known = statesAt(piece.node);
        if (sets.includes(known, piece.states)) {
            return false;
        }
        Term union = terms.or(Stream.concat(Junctions.disjuncts(terms, known).stream(), Stream.of(piece.states))
                .toList());
        statesAt.put(piece.node, merges && sets.includes(union, terms.bool(true)) ? terms.bool(true) : union);
        pieces.add(piece);
        waitingAt.computeIfAbsent(piece.node, unused -> new ArrayList<>()).add(piece);
        queue.add(pieces.size() - 1);
        return true;
    }
}
