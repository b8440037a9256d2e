package org.coversmt.system;

import java.util.Map;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;

/**
 * One way to take a step. All its terms are read in the old state, and may mention the system's inputs.
 *
 * @param name what a trace calls it
 * @param choosesIndex whether the step picks an index, which its terms call {@link TransitionSystem#chosenIndex}
 * @param guard what must hold for the step to be taken
 * @param universalGuard what must hold of {@link TransitionSystem#anyIndex} at every index but the chosen one
 * @param updates the new value of each variable that may change; for an array, of its cell at any index
 */
public record Transition(
        String name, boolean choosesIndex, Term guard, Term universalGuard, Map<Symbol, Term> updates) {}
