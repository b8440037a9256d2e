package org.coversmt.evidence;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.model.Model;
import org.coversmt.number.Rational;
import org.coversmt.system.Claim;
import org.coversmt.system.Outline;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.TermFactory;

/**
 * A run that ends in a bad state. Each state and step has copies of the system's symbols, to which the model gives values, as it does to
 * the database.
 *
 * @param system what the run is of
 * @param model the database and the values of all copies
 * @param states for each state, the copy of every variable and input; inputs are those of the step that leaves it
 * @param steps one fewer than the states
 * @param rows for each sort that indexes tables, constants whose values are all its elements
 * @param conditions closed formulas over the copies that together say that this is such a run
 * @param property the number of the property that it violates
 * @param repetitions for those steps that stand for many rounds of the steps before them, their places and the rounds
 */
public record Trace(
        Outline system,
        Model model,
        List<Map<Symbol, Symbol>> states,
        List<Step> steps,
        Map<Sort, List<Symbol>> rows,
        List<Claim> conditions,
        long property,
        Map<Integer, Repetition> repetitions) {
    /** The property of a run that breaks an invariant, and that of one to a state from which no run finishes. */
    public static final long INVARIANT = -1;

    public static final long STUCK = -3;

    /** The name of a step, and the inputs and rows that it picks. */
    public record Step(String name, List<Symbol> choices) {}

    /** The number of steps that lead to a state. */
    public Rational stepsTo(int state) {
        Rational count = Rational.of(state);
        for (Map.Entry<Integer, Repetition> loop : repetitions.entrySet()) {
            count = loop.getKey() < state ? count.plus(loop.getValue().length()).minus(Rational.ONE) : count;
        }
        return count;
    }

    /** The copy of a variable, an input or a choice in one state. */
    public Symbol copy(int state, Symbol symbol) {
        return Objects.requireNonNull(states.get(state).get(symbol));
    }

    /** This run with live conditions. */
    Trace adopted(TermFactory terms) {
        Outline live = new Outline(
                system.variables(),
                system.inputs(),
                system.nextOf(),
                system.database(),
                system.background().stream().map(terms::adopt).toList(),
                system.axioms(),
                system.anonymousRows());
        return new Trace(
                live,
                model,
                states,
                steps,
                rows,
                conditions.stream()
                        .map(claim -> new Claim(claim.description(), terms.adopt(claim.formula())))
                        .toList(),
                property,
                repetitions);
    }
}
