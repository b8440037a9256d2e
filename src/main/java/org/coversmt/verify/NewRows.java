package org.coversmt.verify;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.coversmt.cover.Covers;
import org.coversmt.engine.finish.Sets;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.system.graph.Choices;
import org.coversmt.system.graph.Data;
import org.coversmt.system.graph.Piece;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Tells whether states can finish only because the database may gain a row. */
final class NewRows {
    private static final int MOST_TRIES = 64;

    private NewRows() {}

    /** The name of a step that picks a row which the state does not always have at hand, or null if the pieces can finish without one. */
    static @Nullable String stepThatNeedsOne(Workspace workspace, Data data, List<Piece> pieces) {
        TermFactory terms = workspace.terms();
        Set<Piece> served = new LinkedHashSet<>();
        String needy = null;
        for (int known = -1; known < served.size(); ) {
            known = served.size();
            // The step of a piece may also lead elsewhere with the rows at hand, to states that are already known to
            // need no new one.
            Term elsewhere = terms.or(served.stream().map(piece -> piece.states).toList());
            needy = null;
            for (Piece piece : pieces) {
                if (served.contains(piece) || !served.containsAll(piece.premises())) {
                    continue;
                }
                if (piece.reason instanceof Piece.Step step
                        && needsOne(
                                workspace,
                                data,
                                piece.states,
                                step.edge().move().into(terms, terms.or(step.into().states, elsewhere)))) {
                    needy = needy == null ? step.edge().move().name() : needy;
                } else {
                    served.add(piece);
                }
            }
            if (needy == null) {
                return null;
            }
        }
        return needy;
    }

    private static boolean needsOne(Workspace workspace, Data data, Term states, Term written) {
        TermFactory terms = workspace.terms();
        Choices step = Choices.of(workspace, data, written);
        if (step.chosen().symbolsIn(List.of(step.formula())).stream()
                .anyMatch(symbol ->
                        !symbol.range().isUninterpreted() && symbol.range().holds(Sort.Family.DECLARED))) {
            // Which rows such a value holds is not looked into.
            return true;
        }
        List<Term> rows = step.chosen().symbolsIn(List.of(step.formula())).stream()
                .filter(symbol -> symbol.range().isUninterpreted())
                .map(terms::constant)
                .toList();
        List<Term> atHand = Subterms.of(List.of(step.formula(), states)).keys().stream()
                .filter(term -> !step.chosen().isOpen(term))
                .toList();
        List<Term> ways = List.of(step.formula());
        for (Term row : rows) {
            // No sort is empty, so there is a row at hand even where no term names one.
            Term any = terms.variable("any", row.sort());
            List<Term> candidates = Stream.concat(
                            Stream.of(any), atHand.stream().filter(term -> term.sort() == row.sort()))
                    .toList();
            ways = ways.stream()
                    .flatMap(way -> candidates.stream()
                            .map(candidate -> new Substitution(terms, Map.of(row, candidate)).rewrite(way)))
                    .limit(MOST_TRIES)
                    .toList();
        }
        try {
            return !rows.isEmpty()
                    && !new Sets(workspace, data)
                            .includes(
                                    new Covers(workspace)
                                            .untidyCover(terms.or(ways), step.chosen())
                                            .formula(),
                                    states);
        } catch (Rejection noCover) {
            return true;
        }
    }
}
