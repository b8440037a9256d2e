package org.coversmt.evidence;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.model.Model;
import org.coversmt.number.Rational;
import org.coversmt.system.BadStates;
import org.coversmt.system.Claim;
import org.coversmt.system.Transition;
import org.coversmt.term.Symbol;

/**
 * A run from an initial state to a bad one. Each state and step has copies of the system's symbols, to which the model
 * gives values, as it does to the database.
 *
 * @param model the database and the values of all copies
 * @param states for each state, the copy of every variable and input; inputs are those of the step that leaves it
 * @param transitions the steps, one fewer than the states
 * @param indexes constants whose values are all the indexes that there are
 * @param conditions closed formulas over the copies that together say that this is such a run
 * @param goal the bad states that it ends in
 * @param repetitions for those transitions that stand for many rounds of the steps before them, their places and the rounds
 */
public record Trace(
        Model model,
        List<Map<Symbol, Symbol>> states,
        List<Transition> transitions,
        List<Symbol> indexes,
        List<Claim> conditions,
        BadStates goal,
        Map<Integer, Repetition> repetitions) {
    /** The number of steps that lead to a state. */
    public Rational stepsTo(int state) {
        Rational steps = Rational.of(state);
        for (Map.Entry<Integer, Repetition> loop : repetitions.entrySet()) {
            steps = loop.getKey() < state ? steps.plus(loop.getValue().length()).minus(Rational.ONE) : steps;
        }
        return steps;
    }

    /** The copy of a variable, an input or the chosen index in one state. */
    public Symbol copy(int state, Symbol symbol) {
        return Objects.requireNonNull(states.get(state).get(symbol));
    }
}
