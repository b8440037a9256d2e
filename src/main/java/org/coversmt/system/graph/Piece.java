package org.coversmt.system.graph;

import java.util.List;
import org.coversmt.term.Term;

/** States at one node from which a target can be reached, with the reason. */
public final class Piece {
    /** Why the states of a piece reach the target. */
    public sealed interface Reason {}

    /** They are of the target. */
    public record Target() implements Reason {}

    /** An edge leads from each into another piece. */
    public record Step(Edge edge, Piece into) implements Reason {}

    /** Each is in one of some pieces of the same node. */
    public record Union(List<Piece> parts) implements Reason {}

    /** One or more rounds of a loop lead from each into another piece of the same node. */
    public record Repeat(Rounds rounds, Piece into) implements Reason {}

    public final int node;
    public final Term states;
    public final Reason reason;

    /** About how many steps it is from the target. */
    public final int depth;

    public Piece(int node, Term states, Reason reason) {
        this.node = node;
        this.states = states;
        this.reason = reason;
        depth = reason instanceof Step step
                ? step.into().depth + 1
                : reason instanceof Repeat repeat
                        ? repeat.into().depth + 1
                        : reason instanceof Union union ? union.parts().get(0).depth : 0;
    }

    /** The pieces that its reason names. */
    public List<Piece> premises() {
        if (reason instanceof Union union) {
            return union.parts();
        }
        return reason instanceof Step step
                ? List.of(step.into())
                : reason instanceof Repeat repeat ? List.of(repeat.into()) : List.of();
    }
}
