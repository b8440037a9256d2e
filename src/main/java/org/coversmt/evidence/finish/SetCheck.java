package org.coversmt.evidence.finish;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.coversmt.cover.Covers;
import org.coversmt.model.Model;
import org.coversmt.solver.Workspace;
import org.coversmt.system.graph.Choices;
import org.coversmt.system.graph.Data;
import org.coversmt.system.graph.Edge;
import org.coversmt.system.graph.Piece;
import org.coversmt.system.graph.Rounds;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Checks that states reach a target, and that no others do. What it has checked once it does not check again. A failure is a fault of the solver. */
public final class SetCheck {
    private final Workspace workspace;
    private final TermFactory terms;
    private final Data data;
    private final Set<List<Term>> confirmed = new HashSet<>();

    public SetCheck(Workspace workspace, Data data) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.data = data;
    }

    /** That each piece reaches the target for its reason. The premises of a piece are older than it, so the reasons cannot go round. */
    public void requireReaching(List<Piece> pieces) {
        for (Piece piece : pieces) {
            if (piece.reason instanceof Piece.Step step) {
                require(step.edge().from() == piece.node && step.edge().to() == step.into().node);
                requirePossible(piece.states, step.edge().move().into(terms, step.into().states));
            } else if (piece.reason instanceof Piece.Repeat repeat) {
                require(repeat.into().node == piece.node);
                requireRepeatable(piece.node, repeat.rounds());
                requirePossible(
                        piece.states,
                        repeat.rounds().into(terms, terms.variable("rounds", Sort.INT), repeat.into().states));
            } else if (piece.reason instanceof Piece.Union union) {
                require(union.parts().stream().allMatch(part -> part.node == piece.node));
                requireImplied(
                        piece.states,
                        terms.or(union.parts().stream().map(part -> part.states).toList()));
            }
        }
    }

    /** That a round can be taken from a node wherever its condition holds, and that the condition has no gaps. */
    public void requireRepeatable(int node, Rounds rounds) {
        int at = node;
        for (Edge edge : rounds.cycle()) {
            require(edge.from() == at);
            at = edge.to();
        }
        require(at == node);
        requirePossible(rounds.condition(), Rounds.once(terms, data, rounds.cycle(), rounds.drifts()));
        requireImplied(rounds.gap(terms), terms.bool(false));
    }

    /** That no edge leads into some sets of states from outside them. */
    public void requireClosed(List<Edge> edges, IntFunction<Term> setAt) {
        for (Edge edge : edges) {
            Term before = setAt.apply(edge.from());
            if (!before.isTrue() && !setAt.apply(edge.to()).isFalse()) {
                requireImplied(edge.move().into(terms, setAt.apply(edge.to())), before);
            }
        }
    }

    public void requireImplied(Term premise, Term conclusion) {
        if (premise != conclusion && !conclusion.isTrue() && !confirmed.contains(List.of(premise, conclusion))) {
            require(modelOf(premise, terms.not(conclusion)) == null);
            confirmed.add(List.of(premise, conclusion));
        }
    }

    /** The search took a cover as a whole. This finds actual steps, and learns for which other states each serves, until none is left. */
    private void requirePossible(Term states, Term written) {
        if (states == written || confirmed.contains(List.of(written, states, states))) {
            return;
        }
        Choices step = Choices.of(workspace, data, written);
        Term open = states;
        for (Model way = modelOf(open, step.formula()); way != null; way = modelOf(open, step.formula())) {
            open = terms.and(
                    open,
                    terms.not(new Covers(step.within(workspace)).untidyProjection(step.formula(), step.chosen(), way)));
        }
        require(modelOf(open) == null);
        confirmed.add(List.of(written, states, states));
    }

    private @Nullable Model modelOf(Term... formulas) {
        return workspace.modelOf(
                Stream.concat(data.background().stream(), Stream.of(formulas)).toList());
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new IllegalStateException("self-check failed: a set of states that reach a target is wrong");
        }
    }
}
