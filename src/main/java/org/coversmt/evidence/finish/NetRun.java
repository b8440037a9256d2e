package org.coversmt.evidence.finish;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.number.Rational;
import org.coversmt.solver.Workspace;
import org.coversmt.system.graph.Edge;
import org.coversmt.system.graph.Move;
import org.coversmt.system.graph.Piece;
import org.coversmt.system.graph.Rounds;
import org.coversmt.system.net.Net;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * A run of a net from its first state, with the values that it writes.
 *
 * @param node the marking that it ends in
 * @param values those of all variables there
 */
public record NetRun(List<Firing> firings, int node, Map<Symbol, Term> values) {
    /** A transition that fires once, or a loop of them that is taken so many times; and the values that it leaves in what it writes. */
    public record Firing(List<Move> moves, Rational times, Map<Symbol, Term> written) {}

    /** Follows the reasons of a piece that holds the first state, to its target. Each guard is evaluated at the values, and the target at the last. */
    public static NetRun of(Workspace workspace, Net net, Piece first) {
        TermFactory terms = workspace.terms();
        Map<Symbol, Term> values = new LinkedHashMap<>(net.start());
        List<Firing> firings = new ArrayList<>();
        Piece piece = first;
        while (!(piece.reason instanceof Piece.Target)) {
            if (piece.reason instanceof Piece.Union union) {
                piece = union.parts().stream()
                        .filter(part -> holds(workspace, values, part.states))
                        .findFirst()
                        .orElseThrow(NetRun::fault);
                continue;
            }
            firings.add(
                    piece.reason instanceof Piece.Step step
                            ? fire(workspace, values, step)
                            : repeat(workspace, net, values, (Piece.Repeat) piece.reason));
            values.putAll(firings.get(firings.size() - 1).written());
            piece = piece.premises().get(0);
        }
        if (!holds(workspace, values, terms.and(piece.states))) {
            throw fault();
        }
        return new NetRun(firings, piece.node, values);
    }

    /** Whether a formula over the variables is true at some values. */
    public static boolean holds(Workspace workspace, Map<Symbol, Term> values, Term formula) {
        Term closed = at(workspace.terms(), values, formula);
        return closed.isValue() ? closed.isTrue() : workspace.isSatisfiable(List.of(closed));
    }

    private static Term at(TermFactory terms, Map<Symbol, Term> values, Term formula) {
        Map<Term, Term> images = new HashMap<>();
        values.forEach((variable, value) -> images.put(terms.constant(variable), value));
        return new Substitution(terms, images).rewrite(formula);
    }

    private static Firing fire(Workspace workspace, Map<Symbol, Term> values, Piece.Step step) {
        TermFactory terms = workspace.terms();
        Move move = step.edge().move();
        Term condition = at(terms, values, move.into(terms, step.into().states));
        Evaluator model = solved(workspace, condition);
        Set<Symbol> constrained = Subterms.symbols(List.of(condition));
        // A string that is none of those at hand gets a text of its own.
        List<Term> texts = new ArrayList<>(
                Subterms.of(condition).keys().stream().filter(Term::isValue).toList());
        Map<Integer, Term> others = new HashMap<>();
        Map<Symbol, Term> written = new LinkedHashMap<>();
        Map<Symbol, Term> chosen = new HashMap<>();
        move.writes().forEach((variable, next) -> {
            Term choice = terms.constant(next);
            Term value = constrained.contains(next) ? model.valueTerm(terms, choice) : values.get(variable);
            value = value != null
                    ? value
                    : texts.stream()
                            .filter(text -> text.sort() == choice.sort() && model.value(text) == model.value(choice))
                            .findFirst()
                            .orElseGet(() -> others.computeIfAbsent(
                                    model.value(choice), unused -> terms.constant(terms.value("", choice.sort()))));
            written.put(variable, value);
            chosen.put(next, value);
        });
        if (!holds(workspace, chosen, condition)) {
            throw fault();
        }
        return new Firing(List.of(move), Rational.ONE, written);
    }

    private static Firing repeat(Workspace workspace, Net net, Map<Symbol, Term> values, Piece.Repeat repeat) {
        TermFactory terms = workspace.terms();
        Rounds rounds = repeat.rounds();
        new SetCheck(workspace, net.data()).requireRepeatable(repeat.into().node, rounds);
        Term count = terms.variable("rounds", Sort.INT);
        Rational times = solved(workspace, at(terms, values, rounds.into(terms, count, repeat.into().states)))
                .number(count);
        Map<Symbol, Term> written = new LinkedHashMap<>();
        rounds.drifts()
                .forEach((variable, drift) -> written.put(
                        variable,
                        terms.arithmetic()
                                .numeral(
                                        Objects.requireNonNull(values.get(variable))
                                                .number()
                                                .plus(drift.times(times)),
                                        variable.range())));
        return new Firing(rounds.cycle().stream().map(Edge::move).toList(), times, written);
    }

    private static Evaluator solved(Workspace workspace, Term condition) {
        Model model = workspace.evaluatedModelOf(List.of(condition));
        if (model == null) {
            throw fault();
        }
        return new Evaluator(model);
    }

    private static IllegalStateException fault() {
        return new IllegalStateException("self-check failed: a run of the net does not replay");
    }
}
