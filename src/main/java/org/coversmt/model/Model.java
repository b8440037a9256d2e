package org.coversmt.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.number.Rational;
import org.coversmt.support.collect.IntTuple;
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
    /** A function as its listed values, and the value that it has wherever no {@link Completion} gives another. */
    public record Interpretation(Map<IntTuple, Integer> entries, int otherwise) {}

    private final TermFactory terms;
    private @Nullable Values values;
    private final Axioms axioms;
    private final NumberTable numbers;
    private final Map<Sort, Integer> elementCounts;
    private final Map<Symbol, Integer> constants;
    private final Map<Symbol, Map<IntTuple, Integer>> tables;
    private final Map<Symbol, Interpretation> completed = new HashMap<>();
    private final Map<Symbol, List<NavigableSet<Rational>>> steps = new HashMap<>();
    private @Nullable Completion completion;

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
        Model copy = new Model(terms, values, axioms.copy(), numbers, elementCounts, constants, tables);
        copy.completion = completion;
        return copy;
    }

    /** This model with other values outside its tables. */
    public Model completed(Completion guess) {
        Model copy = new Model(terms, values(), axioms, numbers, elementCounts, constants, tables);
        copy.completion = guess;
        return copy;
    }

    /** The value of a function. */
    public int at(Symbol function, IntTuple arguments) {
        Interpretation table = interpretation(function);
        Integer listed = table.entries.get(arguments);
        if (listed != null || isTable(function)) {
            return listed == null ? table.otherwise : listed;
        }
        Macro macro = macro(function);
        if (macro != null) {
            Evaluator evaluator = new Evaluator(this);
            for (int i = 0; i < arguments.size(); i++) {
                evaluator.bind(macro.parameters().get(i), arguments.get(i));
            }
            return evaluator.value(macro.body());
        }
        int[] lowered = new int[arguments.size()];
        for (int i = 0; i < lowered.length; i++) {
            NavigableSet<Rational> starts = steps(function).get(i);
            lowered[i] = starts.isEmpty()
                    ? arguments.get(i)
                    : numbers.element(
                            Objects.requireNonNullElse(starts.floor(numbers.number(arguments.get(i))), starts.first()));
        }
        return table.entries.getOrDefault(new IntTuple(lowered), table.otherwise);
    }

    /** Whether the interpretation of a function says all about it. */
    public boolean isTable(Symbol function) {
        return completion == null
                || (macro(function) == null
                        && !(completion.stepwise() && function.domain().stream().anyMatch(Sort::isNumeric)));
    }

    @Nullable
    Macro macro(Symbol function) {
        return completion == null ? null : completion.macros().get(function);
    }

    /** For each argument, the numbers at which a step begins, if the function is stepwise in it. The first step has no lower end. */
    List<NavigableSet<Rational>> steps(Symbol function) {
        List<NavigableSet<Rational>> known = steps.get(function);
        if (known == null) {
            known = new ArrayList<>();
            for (int i = 0; i < function.arity(); i++) {
                known.add(new TreeSet<>());
                if (!isTable(function)
                        && macro(function) == null
                        && function.domain().get(i).isNumeric()) {
                    for (IntTuple key : interpretation(function).entries.keySet()) {
                        known.get(i).add(numbers.number(key.get(i)));
                    }
                }
            }
            steps.put(function, known);
        }
        return known;
    }

    /** The number of elements of a sort. Unless axioms constrain the sort, the last is spare: no constant has it. */
    public int size(Sort sort) {
        if (sort.isBool() || sort.isEnumeration()) {
            return sort.isBool() ? 2 : sort.enumerated().size();
        }
        return size(axioms, sort, elementCounts.getOrDefault(sort, 1));
    }

    /** The size of an uninterpreted sort, of which terms have so many elements. */
    public static int size(Axioms axioms, Sort sort, int named) {
        return axioms.allowsSpare(sort) ? named + 1 : named;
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
        int otherwise = entries.isEmpty()
                ? 0
                : completion == null ? entries.values().iterator().next() : commonest(entries.values());
        for (UndefAxiom undef : axioms.undefAxioms(function)) {
            entries.putIfAbsent(new IntTuple(value(undef.source())), value(undef.target()));
            if (axioms.allowsSpare(function.range())) {
                otherwise = size(function.range()) - 1;
            }
        }
        return new Interpretation(entries, otherwise);
    }

    private static int commonest(Collection<Integer> elements) {
        Map<Integer, Integer> counts = new TreeMap<>();
        elements.forEach(element -> counts.merge(element, 1, Integer::sum));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}
