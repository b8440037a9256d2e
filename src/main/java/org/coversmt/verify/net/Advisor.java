package org.coversmt.verify.net;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.coversmt.cover.SmallForms;
import org.coversmt.engine.finish.BackwardSets;
import org.coversmt.solver.Workspace;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.collect.ListMap;
import org.coversmt.system.graph.Edge;
import org.coversmt.system.graph.Move;
import org.coversmt.system.net.Markings;
import org.coversmt.system.net.Net;
import org.coversmt.term.Renaming;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Finds the edges by which a run can go from a state that can finish to one that cannot, and says in few conditions how to prevent it. */
final class Advisor {
    private static final long TICKS_PER_ADVICE = 1_000_000;

    private final Workspace workspace;
    private final TermFactory terms;
    private final Markings markings;
    private final Reachability reachability;
    private final BackwardSets finishing;

    /** {@code finishing} has just the states that can finish. */
    Advisor(Workspace workspace, Markings markings, Reachability reachability, BackwardSets finishing) {
        this.workspace = workspace;
        terms = workspace.terms();
        this.markings = markings;
        this.reachability = reachability;
        this.finishing = finishing;
    }

    List<Soundness.Advice> advice() {
        ListMap<Move, Edge> edgesOf = new ListMap<>();
        markings.edges().forEach(edge -> edgesOf.add(edge.move(), edge));
        List<Soundness.Advice> advice = new ArrayList<>();
        for (Move move : edgesOf.keys()) {
            ListMap<Term, IntTuple> byCondition = new ListMap<>();
            for (Edge edge : edgesOf.get(move)) {
                if (isHarmful(edge)) {
                    Term condition = byCondition.keys().stream()
                            .filter(known -> suits(known, edge))
                            .findFirst()
                            .orElseGet(() -> new SmallForms(
                                            workspace,
                                            terms.and(allowed(edge), terms.and(reachability.data.background())),
                                            false)
                                    .of(needed(edge)));
                    byCondition.add(condition, markings.get(edge.from()));
                }
            }
            byCondition
                    .keys()
                    .forEach(condition -> advice.add(new Soundness.Advice(
                            move, briefly(byCondition.get(condition), condition, edgesOf.get(move)), condition)));
        }
        return advice;
    }

    private Term allowed(Edge edge) {
        return terms.and(finishing.statesAt(edge.from()), edge.move().guard());
    }

    private Term needed(Edge edge) {
        return new Renaming(terms, edge.move().writes()).rewrite(finishing.statesAt(edge.to()));
    }

    /** An edge whose states are not shown unreachable in time counts as harmful, for advice on it does no harm. */
    private boolean isHarmful(Edge edge) {
        Term wrong = terms.and(allowed(edge), terms.not(needed(edge)));
        return !reachability.sets.includes(needed(edge), allowed(edge))
                && !Boolean.TRUE.equals(workspace
                        .budget()
                        .attempt(
                                TICKS_PER_ADVICE,
                                () -> reachability.runInto(Map.of(edge.from(), reachability.possible(wrong))) == null));
    }

    /** Whether a condition lets an edge be taken in just the ways that can finish. */
    private boolean suits(Term condition, Edge edge) {
        return reachability.sets.includes(terms.equal(condition, needed(edge)), allowed(edge));
    }

    /** Markings that differ only in a parallel branch are named together, by some tokens such that the condition suits wherever those lie. */
    private List<Soundness.Where> briefly(List<IntTuple> advised, Term condition, List<Edge> edges) {
        List<IntTuple> unsuited = advised.size() == 1
                ? List.of()
                : edges.stream()
                        .filter(edge -> !suits(condition, edge))
                        .map(edge -> markings.get(edge.from()))
                        .toList();
        List<IntTuple> left = new ArrayList<>(advised);
        List<Soundness.Where> brief = new ArrayList<>();
        while (!left.isEmpty()) {
            IntTuple marking = left.remove(0);
            IntTuple tokens = marking;
            for (int place = 0; place < marking.size(); place++) {
                workspace.budget().spend(1 + unsuited.size());
                IntTuple fewer = without(tokens, place);
                tokens = unsuited.stream().anyMatch(other -> has(other, fewer)) ? tokens : fewer;
            }
            IntTuple needed = tokens;
            boolean servesMore = unsuited.stream().noneMatch(other -> has(other, needed))
                    && left.removeIf(other -> has(other, needed));
            brief.add(new Soundness.Where(servesMore ? needed : marking, servesMore));
        }
        return brief;
    }

    private static IntTuple without(IntTuple tokens, int emptied) {
        return new IntTuple(IntStream.range(0, tokens.size())
                .map(place -> place == emptied ? 0 : tokens.get(place))
                .toArray());
    }

    private static boolean has(IntTuple marking, IntTuple tokens) {
        return marking.equals(tokens) || Net.exceeds(marking, tokens);
    }
}
