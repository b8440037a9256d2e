package org.coversmt.system;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.cover.job.Elimination;
import org.coversmt.term.Renaming;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * The steps of a system without arrays, as one formula over the state, the inputs and the next state.
 *
 * @param nextOf the constant for the next value of each state variable
 * @param formula the steps
 */
public record Relation(Map<Symbol, Symbol> nextOf, Term formula) {
    /** The relation that a system was given by, or else that of its transitions. */
    public static Relation of(TermFactory terms, TransitionSystem system) {
        if (system.relation() != null) {
            return system.relation();
        }
        Map<Symbol, Symbol> nextOf = new LinkedHashMap<>();
        system.variables().forEach(variable -> nextOf.put(variable, Renaming.copy(terms, variable, ".next")));
        Relation names = new Relation(nextOf, terms.bool(true));
        return new Relation(
                nextOf,
                terms.or(system.transitions().stream()
                        .map(transition -> names.of(terms, transition))
                        .toList()));
    }

    /** The steps that one transition takes. */
    public Term of(TermFactory terms, Transition transition) {
        List<Term> conjuncts = new ArrayList<>(List.of(transition.guard(), transition.universalGuard()));
        nextOf.forEach((variable, next) -> conjuncts.add(terms.equal(
                terms.constant(next), transition.updates().getOrDefault(variable, terms.constant(variable)))));
        return terms.and(conjuncts);
    }

    /** The elimination that leaves only the state and the database. */
    public Elimination stepSymbols(TransitionSystem system) {
        List<Symbol> symbols = new ArrayList<>(system.inputs());
        symbols.addAll(nextOf.values());
        return Elimination.ofExactly(symbols);
    }
}
