package org.coversmt.model;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.support.IntTuple;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * A total interpretation. The elements of a sort are numbered from zero; false is 0 and true is 1, and an enumeration's
 * elements follow its constructors. Those of Int and Real are places in {@link #numbers}. Whatever the formulas left
 * open is filled in on request, in a way that satisfies the axioms and does not depend on the order of requests.
 */
public final class Model {
    /** A function as its listed values, and the value that it has everywhere else. */
    public record Interpretation(Map<IntTuple, Integer> entries, int otherwise) {
        public int at(IntTuple arguments) {
            return entries.getOrDefault(arguments, otherwise);
        }
    }

    private final TermFactory terms;
    private @Nullable Values values;
    private final Axioms axioms;
    private final NumberTable numbers;
    private final Map<Sort, Integer> elementCounts;
    private final Map<Symbol, Integer> constants;
    private final Map<Symbol, Map<IntTuple, Integer>> tables;
    private final Map<Symbol, Interpretation> completed = new HashMap<>();

    public Model(
            TermFactory terms,
            @Nullable Values values,
            Axioms axioms,
            NumberTable numbers,
            Map<Sort, Integer> elementCounts,
            Map<Symbol, Integer> constants,
            Map<Symbol, Map<IntTuple, Integer>> tables) {
        this.terms = terms;
        this.values = values;
        this.axioms = axioms;
        this.elementCounts = elementCounts;
        this.constants = constants;
        this.tables = tables;
        this.numbers = numbers;
    }

    /** Whether the formulas applied a function. */
    public boolean hasEntries(Symbol function) {
        return tables.containsKey(function);
    }

    public TermFactory terms() {
        return terms;
    }

    /** The arrays and datatype values. Without any in the formulas, they are made on request. */
    public Values values() {
        if (values == null) {
            values = new Values(this::size);
        }
        return values;
    }

    public NumberTable numbers() {
        return numbers;
    }

    /** This model with a copy of the axioms, so that it stays the same when those change. */
    public Model detached() {
        return new Model(terms, values, axioms.copy(), numbers, elementCounts, constants, tables);
    }

    /** The number of elements of a sort. Unless axioms constrain the sort, the last is spare: no constant has it. */
    public int size(Sort sort) {
        if (sort.isBool() || sort.isEnumeration()) {
            return sort.isBool() ? 2 : sort.constructors().size();
        }
        return size(axioms, sort, elementCounts.getOrDefault(sort, 1));
    }

    /** The size of an uninterpreted sort, of which terms have so many elements. */
    public static int size(Axioms axioms, Sort sort, int named) {
        return axioms.elementAxioms(sort).isEmpty() ? named + 1 : named;
    }

    public int value(Symbol constant) {
        if (constant.role() == Symbol.Role.VALUE && constant.range().isEnumeration()) {
            return constant.range().constructorIndex(constant.name());
        }
        return constants.getOrDefault(constant, 0);
    }

    public Interpretation interpretation(Symbol function) {
        Interpretation known = completed.get(function);
        if (known == null) {
            known = complete(function);
            completed.put(function, known);
        }
        return known;
    }

    private Interpretation complete(Symbol function) {
        Map<IntTuple, Integer> entries = new LinkedHashMap<>(tables.getOrDefault(function, Map.of()));
        int otherwise = entries.isEmpty() ? 0 : entries.values().iterator().next();
        for (UndefAxiom undef : axioms.undefAxioms(function)) {
            entries.putIfAbsent(new IntTuple(value(undef.source())), value(undef.target()));
            if (axioms.elementAxioms(function.range()).isEmpty()) {
                otherwise = size(function.range()) - 1;
            }
        }
        return new Interpretation(entries, otherwise);
    }
}
