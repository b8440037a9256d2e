package org.coversmt.refine.quantifier;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.model.ValueTerms;
import org.coversmt.refine.Candidate;
import org.coversmt.refine.value.Valuation;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * The terms that instances are made of, with their values in one model. Of terms that the model cannot tell apart it keeps the one
 * of the earliest generation, and only those that matter to the truth of the formulas take part in matching.
 */
final class KnownTerms {
    /** In the place of an argument's position, the value of the application itself. */
    static final int RESULT = -1;

    private final TermFactory terms;
    private final Model model;
    private final Evaluator ground;

    /** For terms with variables. It is apart from the other, since a variable may also be a constant of the formulas. */
    private final Evaluator open;

    private final ToIntFunction<Term> generations;
    private final ListMap<Symbol, Term> bySymbol = new ListMap<>();
    private final ListMap<IntTuple, Term> byValue = new ListMap<>();
    private final Map<Sort, Map<Integer, Term>> names = new HashMap<>();
    private boolean hasLater;

    /** Only terms up to the generation {@code latest} are matched. Without formulas, every term matters. */
    KnownTerms(
            Candidate candidate,
            Model model,
            @Nullable List<Term> formulas,
            ToIntFunction<Term> generations,
            int latest) {
        this.terms = candidate.terms();
        this.model = model;
        this.generations = generations;
        ground = new Evaluator(model);
        open = new Evaluator(model);
        List<Term> elements = new ArrayList<>();
        for (Term term : candidate.applications()) {
            if (Valuation.isDifference(term) && !term.sort().isStructured()) {
                ground.bind(term, candidate.element(term));
            }
            if (term.sort().isUninterpreted()) {
                elements.add(term);
            }
        }
        Comparator<Term> earliestFirst = Comparator.comparingInt(generations).thenComparingInt(Term::height);
        List<Term> relevant =
                new ArrayList<>(formulas == null ? candidate.applications() : Relevance.of(ground, formulas));
        candidate
                .budget()
                .spend(relevant.size() + (long) candidate.applications().size());
        relevant.removeIf(term -> !term.isApplication());
        relevant.sort(earliestFirst);
        elements.sort(earliestFirst);
        elements.forEach(term -> names(term.sort()).putIfAbsent(candidate.element(term), term));
        Set<IntTuple> seen = new HashSet<>();
        for (Term term : relevant) {
            int[] signature = new int[term.arity() + 1];
            for (int i = 0; i < term.arity(); i++) {
                signature[i] = value(term.arg(i));
                names(term.arg(i).sort()).putIfAbsent(signature[i], term.arg(i));
            }
            names(term.sort()).putIfAbsent(value(term), term);
            signature[term.arity()] = term.symbol().serial();
            if (term.arity() > 0 && seen.add(new IntTuple(signature))) {
                if (generation(term) <= latest) {
                    index(term, signature);
                } else {
                    hasLater = true;
                }
            }
        }
    }

    private void index(Term term, int[] signature) {
        bySymbol.add(term.symbol(), term);
        for (int position = RESULT; position < term.arity(); position++) {
            byValue.add(
                    new IntTuple(
                            term.symbol().serial(), position, position == RESULT ? value(term) : signature[position]),
                    term);
        }
    }

    /** Whether some terms were too late to be matched. */
    boolean hasLater() {
        return hasLater;
    }

    Model model() {
        return model;
    }

    int value(Term term) {
        return ground.value(term);
    }

    int generation(Term term) {
        return generations.applyAsInt(term);
    }

    List<Term> applications(Symbol symbol) {
        return bySymbol.get(symbol);
    }

    List<Term> applications(Symbol symbol, int position, int value) {
        return byValue.get(new IntTuple(symbol.serial(), position, value));
    }

    /** A term for each of some values of a sort, earliest first; for an uninterpreted sort, of all that any term has. */
    Map<Integer, Term> names(Sort sort) {
        return names.computeIfAbsent(sort, unused -> new LinkedHashMap<>());
    }

    /** A term for an element of an uninterpreted sort that axioms speak of. If no term has the sort, it has one element. */
    Term name(ValueTerms.Element element) {
        Map<Integer, Term> known = names(element.sort());
        if (known.isEmpty()) {
            known.put(0, terms.variable("some", element.sort()));
        }
        return Objects.requireNonNull(known.get(element.number()));
    }

    int valueAt(Term term, List<Term> variables, Term[] binding) {
        return at(variables, binding).value(term);
    }

    /** An evaluator in which variables have the values of some terms. It holds until the next is asked for. */
    Evaluator at(List<Term> variables, Term[] binding) {
        open.forget(0);
        for (int i = 0; i < binding.length; i++) {
            open.bind(variables.get(i), value(binding[i]));
        }
        return open;
    }
}
