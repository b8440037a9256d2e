package org.coversmt.refine.quantifier;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.coversmt.model.Cardinality;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.model.ValueTerms;
import org.coversmt.support.collect.Tuples;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Evaluates an axiom at tuples of known terms, in search of those at which a model makes it false. */
final class Enumerator {
    /** A structured sort, or one of words, with more values is not gone through. */
    private static final int MOST_VALUES = 1000;

    private final TermFactory terms;
    private final Budget budget;
    private final KnownTerms known;
    private final Model model;
    private final Cardinality sizes;

    Enumerator(TermFactory terms, Budget budget, KnownTerms known) {
        this.terms = terms;
        this.budget = budget;
        this.known = known;
        model = known.model();
        sizes = new Cardinality(model::size);
    }

    /** Whether the tuples are all that there are in the model. */
    boolean exhausts(CompiledAxiom rule) {
        return rule.axiom.sorts().stream().allMatch(this::isSmall);
    }

    private boolean isSmall(Sort sort) {
        return sizes.of(sort) <= (sort.isStructured() || sort.isWord() ? MOST_VALUES : Cardinality.MANY - 1);
    }

    /** Adds tuples at which the axiom is false, until there are so many. */
    void findFalse(CompiledAxiom rule, int most, List<List<Term>> found) {
        List<Term> variables = rule.axiom.variables();
        int[] order = rule.order.toArray();
        List<Map<Integer, Term>> domains = IntStream.of(order)
                .mapToObj(i -> domain(rule, variables.get(i)))
                .toList();
        int[][] values = domains.stream()
                .map(domain ->
                        domain.keySet().stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        List<List<Term>> ready =
                IntStream.rangeClosed(0, order.length).mapToObj(rule.ready::get).toList();
        Evaluator evaluator = new Evaluator(model);
        if (anyHolds(evaluator, ready.get(0))) {
            return;
        }
        int[] marks = new int[order.length + 1];
        marks[0] = evaluator.mark();
        Tuples tuples = new Tuples(domains.stream().mapToInt(Map::size).toArray());
        for (boolean open = true; found.size() < most && tuples.advance(open); ) {
            int last = tuples.length() - 1;
            evaluator.forget(marks[last]);
            evaluator.bind(variables.get(order[last]), values[last][tuples.choices()[last]]);
            open = !anyHolds(evaluator, ready.get(last + 1));
            marks[last + 1] = evaluator.mark();
            budget.spend(marks[last + 1] - marks[last]);
            if (open && tuples.isComplete()) {
                Term[] tuple = new Term[order.length];
                for (int i = 0; i < order.length; i++) {
                    tuple[order[i]] = domains.get(i).get(values[i][tuples.choices()[i]]);
                }
                found.add(List.of(tuple));
            }
        }
    }

    private static boolean anyHolds(Evaluator evaluator, List<Term> disjuncts) {
        for (int i = 0; i < disjuncts.size(); i++) {
            if (evaluator.holds(disjuncts.get(i))) {
                return true;
            }
        }
        return false;
    }

    private Map<Integer, Term> domain(CompiledAxiom rule, Term variable) {
        Sort sort = variable.sort();
        Map<Integer, Term> domain = new LinkedHashMap<>();
        rule.bounds.get(variable).forEach(bound -> domain.putIfAbsent(known.value(bound), bound));
        if (!sort.isBool() && !sort.isEnumeration()) {
            known.names(sort).forEach(domain::putIfAbsent);
        }
        ValueTerms writer = new ValueTerms(terms, model.numbers(), model.values(), known::name);
        for (int value : isSmall(sort) ? model.values().domain(sort) : new int[domain.isEmpty() ? 1 : 0]) {
            domain.computeIfAbsent(value, unused -> writer.of(sort, value));
        }
        budget.spend(domain.size());
        return domain;
    }
}
