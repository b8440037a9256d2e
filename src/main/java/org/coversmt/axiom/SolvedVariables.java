package org.coversmt.axiom;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Constructor;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/** A clause that holds unless a universal variable equals a term says no more than it does of that term. */
final class SolvedVariables {
    private SolvedVariables() {}

    /** A body that says the same for all values of the variables, and may have fewer of them. */
    static Term removed(TermFactory terms, Budget budget, List<Term> variables, Term body) {
        Set<Term> open = new HashSet<>(variables);
        Term current = body;
        for (Term next = body; next != null; next = step(terms, budget, open, current)) {
            current = next;
        }
        return current;
    }

    private static @Nullable Term step(TermFactory terms, Budget budget, Set<Term> variables, Term body) {
        for (Term disjunct : Junctions.disjuncts(terms, body)) {
            Term equation = disjunct.atom();
            for (int side = 0; side < 2 && disjunct.isNegation() && equation.isEquation(); side++) {
                Term one = equation.arg(side);
                Term other = equation.arg(1 - side);
                budget.spend(1);
                if (variables.contains(one) && !Subterms.of(other).contains(one)) {
                    return new Substitution(terms, Map.of(one, other), budget).rewrite(body);
                }
                if (one.has(Symbol.Role.CONSTRUCTOR)
                        && !Collections.disjoint(variables, one.args())
                        && Subterms.depending(List.of(other), variables).isEmpty()) {
                    return new Substitution(terms, Map.of(equation, byFields(terms, one, other)), budget).rewrite(body);
                }
            }
        }
        return null;
    }

    private static Term byFields(TermFactory terms, Term built, Term other) {
        Constructor constructor = built.sort().datatype().of(built.symbol());
        List<Term> conjuncts = new ArrayList<>(List.of(terms.apply(constructor.tester(), other)));
        for (int i = 0; i < built.arity(); i++) {
            conjuncts.add(terms.equal(
                    built.arg(i), terms.apply(constructor.selectors().get(i), other)));
        }
        return terms.and(conjuncts);
    }
}
