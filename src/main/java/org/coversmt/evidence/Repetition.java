package org.coversmt.evidence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.cover.Covers;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.number.Rational;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * Rounds of a loop, in each of which every number of every state moves on by a constant.
 *
 * @param round an integer variable, which counts from zero
 * @param times the number of rounds
 * @param states the states of a round, with its first and last, which give each variable a term over {@code round}
 */
public record Repetition(Term round, Rational times, List<Map<Symbol, Term>> states) {
    public int period() {
        return states.size() - 1;
    }

    /** The number of steps in all rounds. */
    public Rational length() {
        return times.times(Rational.of(period()));
    }

    /** The value of a variable before the first round. */
    public Term before(TermFactory terms, Symbol variable) {
        return value(terms, 0, Rational.ZERO, variable);
    }

    /** The value of a variable after the last round. */
    public Term after(TermFactory terms, Symbol variable) {
        return value(terms, period(), times.minus(Rational.ONE), variable);
    }

    private Term value(TermFactory terms, int state, Rational number, Symbol variable) {
        return new Substitution(terms, Map.of(round, terms.arithmetic().numeral(number, Sort.INT)))
                .rewrite(Objects.requireNonNull(states.get(state).get(variable)));
    }

    /**
     * The closed formula that every round can be taken, which is checked here. {@code steps} has a formula for each step of a round, whose
     * free constants other than {@code round} may be chosen.
     */
    public Term confirmedClaim(Workspace workspace, List<Term> steps) {
        TermFactory terms = workspace.terms();
        Arithmetic arithmetic = terms.arithmetic();
        Term inRange = terms.and(
                arithmetic.lessEqual(arithmetic.numeral(Rational.ZERO, Sort.INT), round),
                arithmetic.less(round, arithmetic.numeral(times, Sort.INT)));
        List<Term> possible = new ArrayList<>();
        for (Term step : steps) {
            Map<Term, Term> bound = new LinkedHashMap<>();
            Subterms.symbols(List.of(step)).stream()
                    .filter(symbol -> symbol != round.symbol() && symbol.isFree())
                    .forEach(
                            symbol -> bound.put(terms.constant(symbol), terms.variable(symbol.name(), symbol.range())));
            requirePossible(workspace, inRange, step, Elimination.ofExactly(Subterms.symbols(bound.keySet())));
            Term body = new Substitution(terms, bound).rewrite(step);
            possible.add(bound.isEmpty() ? body : terms.quantify(Kind.EXISTS, List.copyOf(bound.values()), body));
        }
        return terms.quantify(Kind.FORALL, List.of(round), terms.implies(inRange, terms.and(possible)));
    }

    /** Takes a round that is not known to be possible, finds a way through it, and learns for which other rounds that way serves. */
    private void requirePossible(Workspace workspace, Term inRange, Term step, Elimination choices) {
        TermFactory terms = workspace.terms();
        List<Term> open = new ArrayList<>(List.of(inRange));
        for (Model doubt = workspace.modelOf(open); doubt != null; doubt = workspace.modelOf(open)) {
            Term number = terms.arithmetic().numeral(new Evaluator(doubt).number(round), Sort.INT);
            Model way = workspace.modelOf(List.of(step, terms.equal(round, number)));
            if (way == null) {
                throw new IllegalStateException("self-check failed: a round of a loop does not replay");
            }
            open.add(terms.not(terms.and(
                    Covers.projectionLiterals(Job.of(workspace, choices), new Evaluator(way), List.of(step)))));
        }
    }
}
