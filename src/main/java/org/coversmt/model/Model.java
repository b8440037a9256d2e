package org.coversmt.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.number.Rational;
import org.coversmt.term.Arithmetic;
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

    private final TermFactory terms;
    private @Nullable Values values;
    private final Axioms axioms;
    private final NumberTable numbers;
    private final Map<Sort, Integer> elementCounts;
    private final Tables tables;
    private final Map<Symbol, FunctionTable> completed = new HashMap<>();
    private final Map<Symbol, List<NavigableSet<Rational>>> steps = new HashMap<>();
    private @Nullable Completion completion;
    private boolean runsCalls = true;

    public Model(
            TermFactory terms,
            @Nullable Values values,
            Axioms axioms,
            NumberTable numbers,
            Map<Sort, Integer> elementCounts,
            Tables tables) {
        this.terms = terms;
        this.values = values;
        this.axioms = axioms;
        this.elementCounts = elementCounts;

        this.tables = tables;
        this.numbers = numbers;
    }

    /** A model in which every symbol has its default value. */
    public static Model ofDefaults(TermFactory terms, Axioms axioms) {
        return new Model(terms, null, axioms, new NumberTable(), Map.of(), new Tables(0));
    }

    /** Whether the formulas applied a function. */
    public boolean hasEntries(Symbol function) {
        return tables.find(function) != null;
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
        Model copy = new Model(terms, values, axioms.copy(), numbers, elementCounts, tables);
        copy.completion = completion;
        copy.runsCalls = runsCalls;
        return copy;
    }

    /** This model with other values outside its tables. */
    public Model completed(Completion guess) {
        Model copy = new Model(terms, values(), axioms, numbers, elementCounts, tables);
        copy.completion = guess;
        copy.runsCalls = runsCalls;
        return copy;
    }

    /** This model, in which a recursive function is what its table says, whatever its definition. */
    public Model withFreeCalls() {
        Model copy = new Model(terms, values, axioms, numbers, elementCounts, tables);
        copy.completion = completion;
        copy.runsCalls = false;
        return copy;
    }

    boolean runsCalls() {
        return runsCalls;
    }

    /** The value of a function. */
    public int at(Symbol function, int... arguments) {
        int listed = interpretation(function).get(arguments);
        return listed == FunctionTable.UNLISTED ? unlisted(function, arguments.clone()) : listed;
    }

    /** The value of a function at arguments that its table does not list. It may change the array, which begins with them. */
    int unlisted(Symbol function, int[] arguments) {
        if (function.role() == Symbol.Role.PRODUCT
                || (function.role() == Symbol.Role.OPERATOR
                        && !numbers.number(arguments[1]).isZero())) {
            return numbers.element(operate(function, numbers.number(arguments[0]), numbers.number(arguments[1])));
        }
        FunctionTable table = interpretation(function);
        if (isTable(function)) {
            return table.otherwise();
        }
        Macro macro = macro(function);
        if (macro != null) {
            Evaluator evaluator = new Evaluator(this);
            for (int i = 0; i < function.arity(); i++) {
                evaluator.bind(macro.parameters().get(i), arguments[i]);
            }
            return evaluator.value(macro.body());
        }
        for (int i = 0; i < function.arity(); i++) {
            NavigableSet<Rational> starts = steps(function).get(i);
            if (!starts.isEmpty()) {
                arguments[i] = numbers.element(
                        Objects.requireNonNullElse(starts.floor(numbers.number(arguments[i])), starts.first()));
            }
        }
        int lowered = table.get(arguments);
        return lowered == FunctionTable.UNLISTED ? table.otherwise() : lowered;
    }

    /** The value of an {@link TermFactory#operator}, whose divisor is not zero. */
    public static Rational operate(Symbol operator, Rational left, Rational right) {
        return switch (operator.name()) {
            case "*" -> Arithmetic.requireShort(left).times(Arithmetic.requireShort(right));
            case "/" -> Arithmetic.requireShort(left).over(Arithmetic.requireShort(right));
            case "div" -> left.div(right);
            default -> left.mod(right);
        };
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
                    FunctionTable table = interpretation(function);
                    for (int entry = 0; entry < table.size(); entry++) {
                        known.get(i).add(numbers.number(table.argument(entry, i)));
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

    /** Whether the last element of an uninterpreted sort is one that no term has. */
    public boolean hasSpare(Sort sort) {
        return axioms.allowsSpare(sort);
    }

    /** The size of an uninterpreted sort, of which terms have so many elements. */
    public static int size(Axioms axioms, Sort sort, int named) {
        return axioms.allowsSpare(sort) ? named + 1 : named;
    }

    public int value(Symbol constant) {
        if (constant.role() == Symbol.Role.VALUE && constant.range().isEnumeration()) {
            return constant.range().constructorIndex(constant.name());
        }
        return tables.value(constant);
    }

    public FunctionTable interpretation(Symbol function) {
        FunctionTable known = completed.get(function);
        if (known == null) {
            known = complete(function);
            completed.put(function, known);
        }
        return known;
    }

    private FunctionTable complete(Symbol function) {
        FunctionTable found = tables.find(function);
        FunctionTable table = found == null ? new FunctionTable(function.arity(), 0) : found.copy();
        table.setOtherwise(table.size() == 0 ? 0 : completion == null ? table.value(0) : commonest(table));
        for (UndefAxiom undef : axioms.undefAxioms(function)) {
            table.add(new int[] {value(undef.source())}, value(undef.target()));
            if (axioms.allowsSpare(function.range())) {
                table.setOtherwise(size(function.range()) - 1);
            }
        }
        for (UndefAxiom undef : completion == null ? List.<UndefAxiom>of() : axioms.unsettledUndef(function)) {
            // Without a spare element, any other than the target is the best guess.
            table.add(new int[] {value(undef.source())}, value(undef.target()));
            if (table.otherwise() == value(undef.target())) {
                table.setOtherwise((table.otherwise() + 1) % size(function.range()));
            }
        }
        return table;
    }

    private static int commonest(FunctionTable table) {
        int[] elements = new int[table.size()];
        Arrays.setAll(elements, table::value);
        return Values.commonest(elements);
    }
}
