package org.coversmt.engine.finish;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.number.Rational;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.system.graph.Edge;
import org.coversmt.system.graph.Piece;
import org.coversmt.system.graph.Rounds;
import org.coversmt.term.Renaming;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Jumps over counting loops. It looks for a cycle that the reasons of a piece take twice in a row, moving the numbers alike each time. */
final class Loops {
    private static final int LONGEST_CYCLE = 12;
    private static final long TICKS_PER_TRY = 300_000;

    private final Sets sets;
    private final Workspace workspace;
    private final TermFactory terms;
    private final Map<List<Edge>, Integer> sightings = new HashMap<>();

    Loops(Sets sets) {
        this.sets = sets;
        workspace = sets.workspace;
        terms = sets.terms;
    }

    /** The states from which rounds of such a loop lead into the piece where the two rounds end, or null. */
    @Nullable
    Piece before(Piece piece) {
        List<Edge> path = new ArrayList<>();
        for (Piece at = piece; path.size() < 2 * LONGEST_CYCLE; ) {
            at = at.reason instanceof Piece.Union union
                    ? union.parts().get(union.parts().size() - 1)
                    : at;
            if (!(at.reason instanceof Piece.Step step)) {
                break;
            }
            path.add(step.edge());
            at = step.into();
            List<Edge> cycle = path.subList(0, path.size() / 2);
            // A cycle that did not help is tried ever more rarely.
            if (cycle.equals(path.subList(cycle.size(), path.size()))
                    && Integer.bitCount(sightings.merge(List.copyOf(cycle), 1, Integer::sum)) == 1) {
                Piece jump = jump(List.copyOf(cycle), piece, at);
                if (jump != null) {
                    return jump;
                }
            }
        }
        return null;
    }

    private @Nullable Piece jump(List<Edge> cycle, Piece start, Piece end) {
        try {
            return workspace.budget().attempt(TICKS_PER_TRY, () -> {
                Rounds rounds = start.states.hasNumbers() ? rounds(cycle, start.states, end.states) : null;
                return rounds == null
                        ? null
                        : new Piece(
                                start.node,
                                sets.possible(rounds.into(terms, terms.variable("rounds", Sort.INT), end.states)),
                                new Piece.Repeat(rounds, end));
            });
        } catch (Rejection inexact) {
            return null;
        }
    }

    private @Nullable Rounds rounds(List<Edge> cycle, Term start, Term end) {
        List<Term> run = new ArrayList<>(sets.data.background());
        Map<Symbol, Symbol> state = new LinkedHashMap<>();
        cycle.forEach(edge -> run.add(sets.data.taken(terms, edge.move(), state)));
        Map<Symbol, Symbol> middle = new LinkedHashMap<>(state);
        cycle.forEach(edge -> run.add(sets.data.taken(terms, edge.move(), state)));
        run.addAll(List.of(start, new Renaming(terms, state).rewrite(end)));
        Map<Symbol, Term> moves = new LinkedHashMap<>();
        middle.forEach((variable, copy) -> {
            Term[] values = {
                terms.constant(variable),
                terms.constant(copy),
                terms.constant(Objects.requireNonNull(state.get(variable)))
            };
            if (variable.range().isNumeric()) {
                moves.put(variable, terms.arithmetic().subtract(values[1], values[0]));
                run.add(terms.equal(
                        terms.arithmetic().subtract(values[1], values[0]),
                        terms.arithmetic().subtract(values[2], values[1])));
            } else {
                run.add(terms.and(terms.equal(values[0], values[1]), terms.equal(values[1], values[2])));
            }
        });
        Model model = withFewMoves(run, moves.values());
        if (model == null) {
            return null;
        }
        Evaluator values = new Evaluator(model);
        Map<Symbol, Rational> drifts = new LinkedHashMap<>();
        moves.forEach((variable, move) -> drifts.put(variable, values.number(move)));
        drifts.values().removeIf(Rational::isZero);
        return drifts.isEmpty() ? null : withoutGaps(cycle, drifts, values);
    }

    private @Nullable Model withFewMoves(List<Term> run, Collection<Term> moves) {
        Model model = workspace.modelOf(run);
        for (Term move : model == null ? List.<Term>of() : moves) {
            run.add(terms.equal(move, terms.arithmetic().numeral(Rational.ZERO, move.sort())));
            Model still = workspace.modelOf(run);
            if (still == null) {
                run.remove(run.size() - 1);
            } else {
                model = still;
            }
        }
        return model;
    }

    /** The whole condition of a round if it has no gaps, or else the convex part of it that holds the first round. */
    private @Nullable Rounds withoutGaps(List<Edge> cycle, Map<Symbol, Rational> drifts, Evaluator first) {
        Rounds whole = new Rounds(cycle, drifts, sets.possible(Rounds.once(terms, sets.data, cycle, drifts)));
        if (sets.includes(terms.bool(false), whole.gap(terms))) {
            return whole;
        }
        if (!first.holds(whole.condition())) {
            return null;
        }
        List<Term> literals = new ArrayList<>(Implicant.literals(terms, first, List.of(whole.condition())));
        literals.replaceAll(literal -> {
            Term atom = literal.atom();
            if (!literal.isNegation() || !atom.isEquation() || !atom.isComparison()) {
                return literal;
            }
            Term less = terms.arithmetic().less(atom.arg(0), atom.arg(1));
            return first.holds(less) ? less : terms.arithmetic().less(atom.arg(1), atom.arg(0));
        });
        Rounds part = new Rounds(cycle, drifts, terms.and(literals));
        return sets.includes(terms.bool(false), part.gap(terms)) ? part : null;
    }
}
