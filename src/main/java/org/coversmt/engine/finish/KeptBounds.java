package org.coversmt.engine.finish;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.coversmt.evidence.finish.SetCheck;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.number.Rational;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.graph.Data;
import org.coversmt.system.graph.Move;
import org.coversmt.term.Renaming;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * Finds bounds that the numbers of a process keep in every run, among the numerals that it is written with. A backward search that did not
 * know them would count down for ever through states that no run reaches, such as those with a negative number of retries.
 */
public final class KeptBounds {
    private static final int MOST_NUMERALS = 12;
    private static final long TICKS = 400_000;

    private KeptBounds() {}

    /** The data, whose background also has such bounds. They are checked to hold at first and after each move. */
    public static Data of(Workspace workspace, Data data, Term initial, List<Move> moves) {
        TermFactory terms = workspace.terms();
        Term bounds;
        try {
            bounds = workspace.budget().attempt(TICKS, () -> kept(workspace, data, initial, moves));
        } catch (GaveUp undecided) {
            bounds = null;
        }
        if (bounds == null || bounds.isTrue()) {
            return data;
        }
        SetCheck check = new SetCheck(workspace, data);
        check.requireImplied(initial, bounds);
        for (Move move : moves) {
            check.requireImplied(move.into(terms, terms.not(bounds)), terms.not(bounds));
        }
        return new Data(
                data.variables(),
                data.database(),
                Stream.concat(data.background().stream(), Stream.of(bounds)).toList());
    }

    /** Drops the candidates that some state breaks, until the rest hold at first and no move breaks them. */
    private static Term kept(Workspace workspace, Data data, Term initial, List<Move> moves) {
        TermFactory terms = workspace.terms();
        List<Term> candidates = candidates(terms, data, initial, moves);
        Move start = new Move("", initial, Map.of());
        while (dropsSome(workspace, data, terms.bool(true), start, candidates)) {
            workspace.budget().spend(1);
        }
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Move move : moves) {
                while (dropsSome(workspace, data, terms.and(candidates), move, candidates)) {
                    changed = true;
                }
            }
        }
        return terms.and(candidates);
    }

    private static boolean dropsSome(Workspace workspace, Data data, Term before, Move move, List<Term> candidates) {
        TermFactory terms = workspace.terms();
        Renaming after = new Renaming(terms, move.writes());
        Term all = terms.and(candidates);
        Term broken = terms.not(after.rewrite(all));
        if (broken == terms.not(before)) {
            return false;
        }
        Model step =
                workspace.modelOf(Stream.concat(data.background().stream(), Stream.of(before, move.guard(), broken))
                        .toList());
        if (step == null) {
            return false;
        }
        Evaluator values = new Evaluator(step);
        return candidates.removeIf(candidate -> !values.holds(after.rewrite(candidate)));
    }

    /** Only a number that a move computes from itself can grow without end, and only what such a move reads can say how. */
    private static List<Term> candidates(TermFactory terms, Data data, Term initial, List<Move> moves) {
        Set<Symbol> counted = new LinkedHashSet<>();
        for (Move move : moves) {
            Set<Symbol> read = Subterms.symbols(List.of(move.guard()));
            if (move.writes().keySet().stream()
                    .anyMatch(variable -> variable.range().isNumeric() && read.contains(variable))) {
                read.stream()
                        .filter(symbol ->
                                symbol.range().isNumeric() && data.variables().contains(symbol))
                        .forEach(counted::add);
            }
        }
        List<Term> written = Stream.concat(Stream.of(initial), moves.stream().map(Move::guard))
                .toList();
        List<Rational> numerals = Stream.concat(
                        Stream.of(Rational.ZERO),
                        Subterms.of(written).keys().stream()
                                .filter(Term::isNumeral)
                                .map(Term::number))
                .filter(Rational::isInteger)
                .distinct()
                .limit(MOST_NUMERALS)
                .toList();
        List<Term> candidates = new ArrayList<>();
        for (Symbol variable :
                counted.stream().sorted(Comparator.comparingInt(Symbol::serial)).toList()) {
            Term value = terms.constant(variable);
            List<Term> limits = numerals.stream()
                    .map(numeral -> terms.arithmetic().numeral(numeral, value.sort()))
                    .toList();
            candidates.add(terms.or(
                    limits.stream().map(limit -> terms.equal(value, limit)).toList()));
            limits.forEach(limit -> candidates.addAll(List.of(
                    terms.arithmetic().lessEqual(limit, value),
                    terms.arithmetic().lessEqual(value, limit))));
        }
        return candidates;
    }
}
