package org.coversmt.refine.quantifier;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.coversmt.axiom.Universal;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.model.ModelTerms;
import org.coversmt.model.ValueTerms;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** The question whether a model makes an axiom false anywhere, as a quantifier-free formula over the axiom's variables. */
public final class Counterexample {
    private final TermFactory terms;
    private final Universal axiom;
    private final ModelTerms writer;
    private final Term formula;

    public Counterexample(Model model, Universal axiom, Budget budget) {
        this.terms = model.terms();
        this.axiom = axiom;
        writer = new ModelTerms(model, budget);
        List<Term> conjuncts = new ArrayList<>(List.of(terms.not(writer.of(axiom.body(), axiom.variables()))));
        Deque<Term> parts = new ArrayDeque<>(axiom.variables());
        while (!parts.isEmpty()) {
            Term part = parts.remove();
            budget.spend(1);
            if (part.sort().isUninterpreted()) {
                conjuncts.add(terms.or(IntStream.range(0, model.size(part.sort()))
                        .mapToObj(element -> terms.equal(part, writer.value(part.sort(), element)))
                        .toList()));
            } else if (part.sort().isDatatype() && !part.sort().isRecursive()) {
                part.sort()
                        .datatype()
                        .constructors()
                        .forEach(constructor ->
                                parts.addAll(constructor.rebuilding(terms, part).args()));
            }
        }
        ListMap<Sort, Term> elements = new ListMap<>();
        writer.elements().keySet().forEach(name -> elements.add(name.sort(), name));
        elements.lists().forEach(names -> conjuncts.add(terms.distinct(names)));
        formula = terms.and(conjuncts);
    }

    /** If it is unsatisfiable, the axiom holds. Within an array or a recursive value, a solution may have elements that the model lacks. */
    public Term formula() {
        return formula;
    }

    /** The values of the variables in a solution, as terms in which each part is a known term if one has its value. */
    List<Term> tuple(Model solution, KnownTerms known) {
        Evaluator evaluator = new Evaluator(solution);
        Map<ValueTerms.Element, ValueTerms.Element> inModel = new HashMap<>();
        writer.elements()
                .forEach((name, element) ->
                        inModel.putIfAbsent(new ValueTerms.Element(name.sort(), evaluator.value(name)), element));
        ValueTerms values = new ValueTerms(
                terms,
                solution.numbers(),
                solution.values(),
                element -> known.name(inModel.getOrDefault(element, new ValueTerms.Element(element.sort(), 0))));
        Rewriter naming = new Rewriter(terms) {
            @Override
            protected @Nullable Term replacement(Term term) {
                return term.isBool() || term.sort().isUninterpreted()
                        ? term
                        : known.names(term.sort()).get(known.value(term));
            }
        };
        return axiom.variables().stream()
                .map(variable ->
                        naming.rewrite(Objects.requireNonNull(values.of(variable.sort(), evaluator.value(variable)))))
                .toList();
    }
}
