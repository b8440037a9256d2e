package org.coversmt.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes array sorts and datatypes with their operations, which are applied as any other function is. */
public final class Structures {
    private final TermFactory terms;

    /** The array sorts that have no declared part. Any other is kept by its younger part, so that it does not outlive that. */
    private final Map<List<Sort>, ArraySort> timeless = new HashMap<>();

    Structures(TermFactory terms) {
        this.terms = terms;
    }

    /** The one sort of such arrays. */
    public Sort array(Sort index, Sort element) {
        Sort younger = index.birth > element.birth ? index : element;
        if (younger.birth != Sort.TIMELESS && younger.arrays == null) {
            younger.arrays = new HashMap<>();
        }
        Map<List<Sort>, ArraySort> known = Objects.requireNonNullElse(younger.arrays, timeless);
        ArraySort sort = known.get(List.of(index, element));
        if (sort == null) {
            sort = new ArraySort(terms, index, element);
            known.put(List.of(index, element), sort);
        }
        return sort;
    }

    /** A datatype that has no constructors yet. Nothing may ask about its parts until it has them all. */
    public Sort datatype(String text, Datatype.Origin origin) {
        return new Datatype(text, terms.nextBirth(), origin);
    }

    public void addConstructor(Sort sort, String name, Map<String, Sort> fields) {
        List<Symbol> selectors = new ArrayList<>();
        fields.forEach(
                (field, range) -> selectors.add(terms.symbol(field, List.of(sort), range, Symbol.Role.SELECTOR)));
        sort.datatype()
                .add(new Constructor(
                        sort.datatype().constructors().size(),
                        terms.symbol(name, List.copyOf(fields.values()), sort, Symbol.Role.CONSTRUCTOR),
                        terms.symbol(name, List.of(sort), Sort.BOOL, Symbol.Role.TESTER),
                        selectors));
    }

    public Term select(Term array, Term index) {
        return terms.apply(array.sort().array().select(), array, index);
    }

    public Term store(Term array, Term index, Term element) {
        return terms.apply(array.sort().array().store(), array, index, element);
    }

    /** What an operation comes to if its first argument plainly decides that, and otherwise null. */
    public @Nullable Term folded(Term term) {
        if (!term.isApplication() || term.arity() == 0 || !term.arg(0).isApplication()) {
            return null;
        }
        Term operand = term.arg(0);
        if (term.has(Symbol.Role.SELECT)) {
            boolean hits = operand.has(Symbol.Role.STORE) && operand.arg(1) == term.arg(1);
            return hits ? operand.arg(2) : operand.has(Symbol.Role.CONSTANT_ARRAY) ? operand.arg(0) : null;
        }
        if (!operand.has(Symbol.Role.CONSTRUCTOR)
                || !(term.has(Symbol.Role.TESTER) || term.has(Symbol.Role.SELECTOR))) {
            return null;
        }
        Constructor asked = operand.sort().datatype().of(term.symbol());
        if (term.has(Symbol.Role.TESTER)) {
            return terms.bool(asked.symbol() == operand.symbol());
        }
        return asked.symbol() == operand.symbol()
                ? operand.arg(asked.selectors().indexOf(term.symbol()))
                : null;
    }
}
