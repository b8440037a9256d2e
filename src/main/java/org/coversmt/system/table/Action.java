package org.coversmt.system.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.term.Kind;
import org.coversmt.term.Substitution;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;

/**
 * One kind of step.
 *
 * @param name what a trace calls it
 * @param parameters the values that it picks, beside the inputs of the system
 * @param formula what holds of the state, the parameters, the inputs and the next forms of the changed variables
 * @param changed the variables that it may change; all others stay as they are
 */
public record Action(String name, List<Symbol> parameters, Term formula, Set<Symbol> changed) {
    /** The action of a closed formula, whose outermost existential variables become parameters. */
    public static Action opening(TermFactory terms, String name, Term closed, Set<Symbol> changed) {
        List<Symbol> parameters = new ArrayList<>();
        List<Term> conjuncts = new ArrayList<>();
        List<Term> pending =
                new ArrayList<>(Junctions.conjuncts(terms, Substitution.withOwnVariables(terms, closed, Map.of())));
        for (int i = 0; i < pending.size(); i++) {
            Term conjunct = pending.get(i);
            if (conjunct.kind() == Kind.EXISTS) {
                // The same quantifier may stand elsewhere in the formula, where its variables stay bound.
                Map<Term, Term> picked = new LinkedHashMap<>();
                conjunct.boundVariables()
                        .forEach(variable -> picked.put(
                                variable, terms.variable(variable.symbol().name(), variable.sort())));
                picked.values().forEach(parameter -> parameters.add(parameter.symbol()));
                pending.addAll(
                        Junctions.conjuncts(terms, Substitution.withOwnVariables(terms, conjunct.body(), picked)));
            } else {
                conjuncts.add(conjunct);
            }
        }
        return new Action(name, parameters, terms.and(conjuncts), changed);
    }

    Action with(Term other) {
        return new Action(name, parameters, other, changed);
    }
}
