package org.coversmt.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.coversmt.term.ArraySort;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Writes elements as terms. An element of an uninterpreted sort has none, so the caller supplies one or gives up. */
public final class ValueTerms {
    /** An element of a sort. */
    public record Element(Sort sort, int number) {}

    private final TermFactory terms;
    private final NumberTable numbers;
    private final Values values;
    private final Function<Element, @Nullable Term> names;
    private final Map<Element, Term> made = new HashMap<>();

    public ValueTerms(TermFactory terms, NumberTable numbers, Values values, Function<Element, @Nullable Term> names) {
        this.terms = terms;
        this.numbers = numbers;
        this.values = values;
        this.names = names;
    }

    /** The term, or null if some element within it has no name. */
    public @Nullable Term of(Sort sort, int number) {
        Element root = new Element(sort, number);
        Deque<Element> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Element next = pending.element();
            List<Element> parts = made.containsKey(next) ? List.of() : parts(next);
            int waiting = pending.size();
            parts.stream().filter(part -> !made.containsKey(part)).forEach(pending::push);
            if (pending.size() == waiting) {
                Term term = made.containsKey(next)
                        ? made.get(next)
                        : assemble(next, parts.stream().map(made::get).toArray(Term[]::new));
                if (term == null) {
                    return null;
                }
                made.put(pending.pop(), term);
            }
        }
        return made.get(root);
    }

    /** The fields of a value; or an array's usual element, and then each index with its own. */
    public List<Element> parts(Element element) {
        Sort sort = element.sort;
        List<Element> parts = new ArrayList<>();
        if (sort.isArray()) {
            parts.add(new Element(sort.array().element(), values.otherwise(sort, element.number)));
            List<Map.Entry<Integer, Integer>> entries =
                    new ArrayList<>(values.entries(sort, element.number).entrySet());
            if (sort.array().index().isNumeric()) {
                entries.sort(Comparator.comparing(entry -> numbers.number(entry.getKey())));
            } else if (sort.array().index().isWord()) {
                entries.sort(
                        Comparator.comparing(entry -> numbers.word(sort.array().index(), entry.getKey())));
            }
            entries.forEach(entry -> parts.addAll(List.of(
                    new Element(sort.array().index(), entry.getKey()),
                    new Element(sort.array().element(), entry.getValue()))));
        } else if (sort.isDatatype()) {
            Values.Built built = values.built(sort, element.number);
            for (int i = 0; i < built.fields().size(); i++) {
                parts.add(new Element(
                        built.constructor().symbol().domain().get(i),
                        built.fields().get(i)));
            }
        }
        return parts;
    }

    private @Nullable Term assemble(Element element, Term[] parts) {
        Sort sort = element.sort;
        return switch (sort.family()) {
            case BOOL -> terms.bool(element.number == 1);
            case NUMBER -> terms.arithmetic().numeral(numbers.number(element.number), sort);
            case WORD -> terms.words().value(numbers.word(sort, element.number), sort);
            case DECLARED -> names.apply(element);
            case ENUMERATION -> terms.constant(sort.enumerated().get(element.number));
            case ARRAY -> stores(sort.array(), parts);
            case DATATYPE ->
                terms.apply(values.built(sort, element.number).constructor().symbol(), parts);
        };
    }

    private Term stores(ArraySort sort, Term[] parts) {
        Term array = terms.apply(sort.constant(), parts[0]);
        for (int i = 1; i < parts.length; i += 2) {
            array = terms.structures().store(array, parts[i], parts[i + 1]);
        }
        return array;
    }
}
