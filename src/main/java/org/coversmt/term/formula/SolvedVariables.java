package org.coversmt.term.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.number.LinearForm;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Constructor;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/** A formula that equates an existential variable with a term says no more than it does of that term. */
public final class SolvedVariables {
    private SolvedVariables() {}

    /** A body that holds for some values of the variables just where the given one does, and may have fewer of them. */
    public static Term ofExistential(TermFactory terms, Budget budget, List<Term> variables, Term body) {
        Term current = body;
        for (Term next = body; next != null; next = step(terms, budget, variables, current)) {
            current = next;
        }
        return current;
    }

    /** The same for all values. */
    public static Term ofUniversal(TermFactory terms, Budget budget, List<Term> variables, Term body) {
        return terms.not(ofExistential(terms, budget, variables, terms.not(body)));
    }

    private static @Nullable Term step(TermFactory terms, Budget budget, List<Term> variables, Term body) {
        List<Term> equations = Junctions.conjuncts(terms, body).stream()
                .filter(conjunct -> conjunct.kind() == Kind.EQUAL)
                .toList();
        Set<Term> open = equations.isEmpty() ? Set.of() : Subterms.depending(List.of(body), variables);
        budget.spend(open.size());
        Term result = substituted(terms, budget, equations, open, body);
        for (int i = 0; result == null && i < equations.size(); i++) {
            // One that only leads round may have kept another from being used.
            Term equation = equations.get(i);
            result = substituted(terms, budget, List.of(equation), open, body);
            result = result == null && equation.isComparison() ? solved(terms, budget, equation, open, body) : result;
            Term fields = result == null ? byFields(terms, equation, open) : null;
            result = fields == null ? result : new Substitution(terms, Map.of(equation, fields), budget).rewrite(body);
        }
        return result;
    }

    private static @Nullable Term substituted(
            TermFactory terms, Budget budget, List<Term> equations, Set<Term> open, Term body) {
        DefinedConstants found = new DefinedConstants(terms, budget, open::contains);
        equations.forEach(equation -> found.note(equation, true));
        Term result = found.defined().isEmpty() ? body : found.rewrite(body);
        return found.defined().isEmpty() ? null : result;
    }

    /** The body at the value that an equation between sums gives a variable, or null if it gives none an exact one. */
    private static @Nullable Term solved(TermFactory terms, Budget budget, Term equation, Set<Term> open, Term body) {
        LinearTerms linear = new LinearTerms(terms, budget);
        LinearForm form = linear.difference(equation);
        List<Term> leaves = linear.leaves(form);
        if (leaves.stream().anyMatch(leaf -> open.contains(leaf) && !leaf.isConstant())) {
            return null;
        }
        for (Term leaf : leaves) {
            LinearForm value = form.solvedFor(leaf.id());
            boolean exact = leaf.sort() == Sort.REAL
                    || (linear.hasIntegerLeaves(value)
                            && value.content().isInteger()
                            && value.constantPart().isInteger());
            if (open.contains(leaf) && exact) {
                return new Substitution(
                                terms,
                                Map.of(leaf, linear.termOf(value, leaf.sort()), equation, terms.bool(true)),
                                budget)
                        .rewrite(body);
            }
        }
        return null;
    }

    /** An equation with a constructor of variables, said of the fields of its other side; or null if it is not such. */
    private static @Nullable Term byFields(TermFactory terms, Term equation, Set<Term> open) {
        int side = open.contains(equation.arg(0)) ? 0 : 1;
        Term built = equation.arg(side);
        Term other = equation.arg(1 - side);
        if (!built.has(Symbol.Role.CONSTRUCTOR) || !open.contains(built) || open.contains(other)) {
            return null;
        }
        Constructor constructor = built.sort().datatype().of(built.symbol());
        List<Term> conjuncts = new ArrayList<>(List.of(terms.apply(constructor.tester(), other)));
        for (int i = 0; i < built.arity(); i++) {
            conjuncts.add(terms.equal(
                    built.arg(i), terms.apply(constructor.selectors().get(i), other)));
        }
        return terms.and(conjuncts);
    }
}
