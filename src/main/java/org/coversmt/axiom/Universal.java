package org.coversmt.axiom;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.coversmt.support.collect.Tuples;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * A quantifier-free body that holds for all values of some variables.
 *
 * @param variables one or more
 * @param body what holds of them
 * @param patterns the author's hints: each is some terms whose occurrence together calls for an instance
 */
public record Universal(List<Term> variables, Term body, List<List<Term>> patterns) implements Axiom {
    public Universal {
        if (variables.isEmpty()) {
            throw new IllegalArgumentException("an axiom needs a variable");
        }
    }

    @Override
    public List<Sort> sorts() {
        return variables.stream().map(Term::sort).toList();
    }

    @Override
    public Set<Symbol> fixedSymbols() {
        Set<Symbol> symbols = Subterms.symbols(List.of(body));
        variables.forEach(variable -> symbols.remove(variable.symbol()));
        return symbols;
    }

    @Override
    public Universal universal(TermFactory terms) {
        return this;
    }

    public Term formula(TermFactory terms) {
        return terms.quantify(Kind.FORALL, variables, body);
    }

    /** The body at a value for each variable. */
    public Term instance(TermFactory terms, Budget budget, List<Term> values) {
        Map<Term, Term> placing = new HashMap<>();
        for (int i = 0; i < values.size(); i++) {
            placing.put(variables.get(i), values.get(i));
        }
        return new Substitution(terms, placing, budget).rewrite(body);
    }

    /** The body at every choice among the given terms of each sort. */
    public List<Term> instances(TermFactory terms, Budget budget, Function<Sort, List<Term>> bySort) {
        List<List<Term>> domains = sorts().stream().map(bySort).toList();
        Tuples tuples = new Tuples(domains.stream().mapToInt(List::size).toArray());
        List<Term> instances = new ArrayList<>();
        while (tuples.advance(true)) {
            budget.spend(1);
            if (tuples.isComplete()) {
                instances.add(instance(
                        terms,
                        budget,
                        IntStream.range(0, domains.size())
                                .mapToObj(i -> domains.get(i).get(tuples.choices()[i]))
                                .toList()));
            }
        }
        return instances;
    }

    /** The quantifier, as a message names it. */
    public String excerpt() {
        return variables.stream()
                .map(variable -> "(" + variable.symbol() + " " + variable.sort() + ")")
                .collect(Collectors.joining(" ", "(forall (", ") " + Excerpt.of(body) + ")"));
    }
}
