package org.coversmt.verify.net;

import java.util.Map;
import org.coversmt.engine.finish.BackwardSets;
import org.coversmt.engine.finish.KeptBounds;
import org.coversmt.engine.finish.Sets;
import org.coversmt.evidence.finish.NetRun;
import org.coversmt.evidence.finish.SetCheck;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.graph.Data;
import org.coversmt.system.graph.Piece;
import org.coversmt.system.net.Markings;
import org.coversmt.system.net.Net;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** Decides backward whether states at some of a net's explored markings are reached, and checks each answer. */
final class Reachability {
    private final Workspace workspace;
    private final Net net;
    private final Markings markings;
    final Data data;
    final Sets sets;
    final SetCheck check;

    Reachability(Workspace workspace, Net net, Markings markings) {
        this.workspace = workspace;
        this.net = net;
        this.markings = markings;
        data = KeptBounds.of(
                workspace,
                net.data(),
                net.startsWith(workspace.terms()),
                net.transitions().stream().map(Net.Event::move).toList());
        sets = new Sets(workspace, data);
        check = new SetCheck(workspace, data);
    }

    /** The states that reach a target, by node, before any has grown. {@code towardStart} for a search that ends at the first state. */
    BackwardSets towards(Map<Integer, Term> target, boolean towardStart) {
        BackwardSets reaching =
                new BackwardSets(sets, markings::into, towardStart ? markings::distance : node -> 0, true);
        target.forEach(reaching::addTarget);
        return reaching;
    }

    /** A run into a target by way of the explored markings, or null if there is none. */
    @Nullable
    NetRun runInto(Map<Integer, Term> target) {
        BackwardSets reaching = towards(target, true);
        int seen = 0;
        do {
            for (; seen < reaching.pieces().size(); seen++) {
                Piece piece = reaching.pieces().get(seen);
                if (piece.node == 0 && NetRun.holds(workspace, net.start(), piece.states)) {
                    return NetRun.of(workspace, net, piece);
                }
            }
        } while (reaching.grow());
        requireWhole(target, reaching);
        check.requireImplied(
                net.startsWith(workspace.terms()), workspace.terms().not(reaching.statesAt(0)));
        return null;
    }

    /** Checks that sets which no longer grow have every state that reaches their target. */
    void requireWhole(Map<Integer, Term> target, BackwardSets reaching) {
        if (reaching.inexact() != null) {
            throw new GaveUp(reaching.inexact());
        }
        target.forEach((node, states) -> check.requireImplied(states, reaching.statesAt(node)));
        check.requireClosed(markings.edges(), reaching::statesAt);
    }

    /** The states in which the choices of a formula can be made. */
    Term possible(Term formula) {
        try {
            return sets.possible(formula);
        } catch (Rejection noCover) {
            throw new GaveUp(noCover.reason());
        }
    }
}
