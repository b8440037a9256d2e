package org.coversmt.system.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.term.Kind;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;

/** A formula that holds for all values of some variables, of which there may be none. */
public record Universals(List<Term> variables, Term body) {
    /** The conjuncts of a formula, through its universal quantifiers. */
    public static List<Universals> conjunctsOf(TermFactory terms, Term formula) {
        List<Universals> found = new ArrayList<>();
        Set<Universals> seen = new HashSet<>();
        Deque<Universals> pending = new ArrayDeque<>(List.of(new Universals(List.of(), formula)));
        while (!pending.isEmpty()) {
            Universals next = pending.remove();
            for (Term conjunct : Junctions.conjuncts(terms, next.body)) {
                Term atom = conjunct.atom();
                if (atom.isQuantifier() && (atom.kind() == Kind.FORALL) == (atom == conjunct)) {
                    List<Term> variables = new ArrayList<>(next.variables);
                    variables.addAll(atom.boundVariables());
                    Universals inner = new Universals(variables, terms.withSign(atom.body(), atom == conjunct));
                    if (seen.add(inner)) {
                        pending.add(inner);
                    }
                } else {
                    found.add(new Universals(
                            next.variables.isEmpty()
                                    ? List.of()
                                    : next.variables.stream()
                                            .filter(Subterms.of(conjunct)::contains)
                                            .toList(),
                            conjunct));
                }
            }
        }
        return found;
    }

    /** The same as closed formulas, each with variables of its own. */
    public static List<Term> clausesOf(TermFactory terms, Term formula) {
        return conjunctsOf(terms, formula).stream()
                .map(conjunct -> conjunct.formula(terms))
                .toList();
    }

    public Term formula(TermFactory terms) {
        return Substitution.withOwnVariables(terms, terms.quantify(Kind.FORALL, variables, body), Map.of());
    }
}
