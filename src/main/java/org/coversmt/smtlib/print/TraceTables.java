package org.coversmt.smtlib.print;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.axiom.Axioms;
import org.coversmt.evidence.Trace;
import org.coversmt.model.FunctionTable;
import org.coversmt.model.Model;
import org.coversmt.model.ValueTerms;
import org.coversmt.model.ValueTerms.Element;
import org.coversmt.model.Values;
import org.coversmt.number.Rational;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.collect.Tuples;
import org.coversmt.system.Outline;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Constructor;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;

/** Writes a trace for people: each step with what it changes, and then the rows of the database that it involves. */
public final class TraceTables {
    /** What lies deeper in a value is written as a term, which needs no recursion. */
    private static final int DEEPEST_READABLE = 8;

    private final Outline system;
    private final Trace trace;
    private final Model model;
    private final List<Symbol> database;

    private final List<String> lines = new ArrayList<>();

    /** An element goes by the name of a constant that has it, or else by its sort and a number. */
    private final Map<Element, String> names = new HashMap<>();

    private final Map<Sort, Integer> numbered = new HashMap<>();
    private final List<Element> involved = new ArrayList<>();
    private final Set<Element> seen = new HashSet<>();
    private final Set<Element> undefined = new HashSet<>();

    private TraceTables(Trace trace, Axioms axioms) {
        this.trace = trace;
        system = trace.system();
        model = trace.model();
        database = system.database();
        for (Symbol symbol : database) {
            axioms.undefAxioms(symbol)
                    .forEach(axiom -> undefined.add(new Element(axiom.sort(), model.value(axiom.source()))));
        }
    }

    public static List<String> lines(Trace trace, Axioms axioms) {
        TraceTables tables = new TraceTables(trace, axioms);
        tables.nameConstants();
        tables.writeSteps();
        tables.writeDatabase();
        return tables.lines;
    }

    private void nameConstants() {
        for (Symbol symbol : database) {
            if (symbol.arity() == 0 && symbol.role() != Symbol.Role.VARIABLE) {
                Element element = new Element(symbol.range(), model.value(symbol));
                boolean hasOtherName = symbol.range().isBool()
                        || symbol.range().isNumeric()
                        || symbol.range().isWord()
                        || symbol.range().isStructured()
                        || (symbol.range().isEnumeration() && symbol.role() != Symbol.Role.VALUE);
                if (hasOtherName || names.putIfAbsent(element, symbol.name()) != null) {
                    lines.add("The constant " + symbol.name() + " is " + show(element) + ".");
                }
            }
        }
    }

    private void writeSteps() {
        Map<String, String> before = state(0);
        // Only the step that breaks an invariant is no run from an initial state.
        boolean ofInvariant = trace.property() == Trace.INVARIANT;
        lines.add(ofInvariant && !trace.steps().isEmpty() ? "A state that satisfies the invariant" : "Initial state");
        ListMap<String, String> byValue = new ListMap<>();
        before.forEach((place, value) -> byValue.add(value, place));
        for (String value : byValue.keys()) {
            lines.add("  " + String.join(", ", merged(byValue.get(value), before.keySet())) + " = " + value);
        }
        for (int step = 0; step < trace.steps().size(); step++) {
            lines.add(
                    trace.repetitions().containsKey(step)
                            ? "Steps " + trace.stepsTo(step).plus(Rational.ONE) + " to " + trace.stepsTo(step + 1)
                                    + ": " + trace.steps().get(step).name()
                            : "Step " + trace.stepsTo(step + 1) + ": "
                                    + trace.steps().get(step).name() + choices(step));
            Map<String, String> after = state(step + 1);
            for (Map.Entry<String, String> cell : after.entrySet()) {
                if (!cell.getValue().equals(before.get(cell.getKey()))) {
                    lines.add("  " + cell.getKey() + ": " + before.get(cell.getKey()) + " -> " + cell.getValue());
                }
            }
            before = after;
        }
        lines.add(
                ofInvariant
                        ? "This state breaks the invariant."
                        : trace.property() == Trace.STUCK ? "No run from this state finishes." : "This state is bad.");
    }

    /** Some cells, with {@code r[*]} for all those of a table that has several. */
    private static List<String> merged(List<String> cells, Set<String> all) {
        Function<String, String> table = cell -> StringUtils.substringBefore(cell, '[');
        Map<String, Long> here = cells.stream().collect(Collectors.groupingBy(table, Collectors.counting()));
        Map<String, Long> total = all.stream().collect(Collectors.groupingBy(table, Collectors.counting()));
        return cells.stream()
                .map(cell -> {
                    String name = table.apply(cell);
                    return here.getOrDefault(name, 0L) > 1 && Objects.equals(here.get(name), total.get(name))
                            ? name + "[*]"
                            : cell;
                })
                .distinct()
                .toList();
    }

    /** The index and the inputs that a step uses. */
    private String choices(int step) {
        Map<String, String> cells = new LinkedHashMap<>();
        trace.steps().get(step).choices().forEach(choice -> addCells(choice, trace.copy(step, choice), cells));
        StringJoiner choices = new StringJoiner(", ", ", with ", "").setEmptyValue("");
        cells.forEach((cell, value) -> choices.add(cell + " = " + value));
        return choices.toString();
    }

    /** Every variable and cell of a state, with its value. */
    private Map<String, String> state(int step) {
        Map<String, String> cells = new LinkedHashMap<>();
        system.variables().stream()
                .filter(variable -> !TransitionSystem.isMonitor(variable))
                .forEach(variable -> addCells(variable, trace.copy(step, variable), cells));
        return cells;
    }

    /** A table over rows has a cell for each tuple of them, be it a function or an array. */
    private void addCells(Symbol symbol, Symbol copy, Map<String, String> cells) {
        List<Sort> indexes = new ArrayList<>(symbol.domain());
        Sort element = symbol.range();
        for (;
                element.isArray() && element.array().index().isUninterpreted();
                element = element.array().element()) {
            indexes.add(element.array().index());
        }
        int[][] choices = new int[indexes.size()][];
        Arrays.setAll(choices, position -> indexValues(symbol, indexes.get(position), position));
        Tuples tuples =
                new Tuples(Stream.of(choices).mapToInt(values -> values.length).toArray());
        for (boolean more = true; more; more = tuples.advance(true)) {
            if (tuples.isComplete()) {
                int[] at = IntStream.range(0, choices.length)
                        .map(position -> choices[position][tuples.choices()[position]])
                        .toArray();
                int value = symbol.arity() == 0 ? model.value(copy) : model.at(copy, Arrays.copyOf(at, symbol.arity()));
                Sort sort = symbol.range();
                for (int position = symbol.arity();
                        position < at.length;
                        position++, sort = sort.array().element()) {
                    value = model.values().select(sort, value, at[position]);
                }
                StringJoiner name = new StringJoiner(", ", symbol.name() + "[", "]").setEmptyValue(symbol.name());
                IntStream.range(0, at.length)
                        .forEach(position -> name.add(show(new Element(indexes.get(position), at[position]))));
                addFields(name.toString(), new Element(element, value), at.length > 0, cells);
            }
        }
    }

    /** A row that is a record has a cell for each field. */
    private void addFields(String name, Element value, boolean isRow, Map<String, String> cells) {
        if (!isRow
                || !value.sort().isDatatype()
                || value.sort().datatype().constructors().size() > 1) {
            cells.put(name, show(value));
            return;
        }
        Values.Built record = model.values().built(value.sort(), value.number());
        for (int i = 0; i < record.fields().size(); i++) {
            Symbol field = record.constructor().selectors().get(i);
            cells.put(
                    name + "." + field.name(),
                    show(new Element(field.range(), record.fields().get(i))));
        }
    }

    /** All rows or listed values; of any other sort, those at which the run reads a function. */
    private int[] indexValues(Symbol function, Sort sort, int position) {
        List<Symbol> rows = trace.rows().get(sort);
        if (rows != null || sort.isListed() || position >= function.arity()) {
            return rows == null
                    ? IntStream.range(0, model.size(sort)).toArray()
                    : rows.stream().mapToInt(model::value).distinct().toArray();
        }
        return trace.states().stream()
                .map(state -> state.get(function))
                .filter(Objects::nonNull)
                .map(model::interpretation)
                .flatMapToInt(table -> IntStream.range(0, table.size()).map(entry -> table.argument(entry, position)))
                .distinct()
                .toArray();
    }

    /** One table for each sort, with its unary functions as columns, and one for each symbol of more arguments. */
    private void writeDatabase() {
        ListMap<Sort, Symbol> columns = new ListMap<>();
        Map<String, List<List<String>>> tables = new LinkedHashMap<>();
        for (Symbol function : database) {
            if (function.arity() == 1) {
                columns.add(function.domain().get(0), function);
                FunctionTable table = model.interpretation(function);
                for (int entry = 0; entry < table.size(); entry++) {
                    show(new Element(function.domain().get(0), table.argument(entry, 0)));
                }
            } else if (function.arity() > 1) {
                tables.put("function " + function.name(), entries(function));
            }
        }
        // Showing a cell may involve another row, so the list grows while it is read.
        for (int i = 0; i < involved.size(); i++) {
            Element row = involved.get(i);
            List<Symbol> functions = columns.get(row.sort());
            if (!functions.isEmpty() && !undefined.contains(row)) {
                List<String> cells = new ArrayList<>(List.of(show(row)));
                functions.forEach(function ->
                        cells.add(show(new Element(function.range(), model.at(function, row.number())))));
                tables.computeIfAbsent("sort " + row.sort(), unused -> withHeader(row.sort(), functions))
                        .add(cells);
            }
        }
        lines.add(tables.isEmpty() ? "No row of the database is involved." : "Database");
        tables.values().forEach(this::writeTable);
    }

    private static List<List<String>> withHeader(Sort sort, List<Symbol> functions) {
        List<String> header = new ArrayList<>(List.of(sort.bareName()));
        functions.forEach(function -> header.add(function.name()));
        return new ArrayList<>(List.of(header));
    }

    private List<List<String>> entries(Symbol function) {
        List<String> header =
                new ArrayList<>(function.domain().stream().map(Sort::bareName).toList());
        header.add(function.name());
        List<List<String>> rows = new ArrayList<>(List.of(header));
        FunctionTable table = model.interpretation(function);
        for (int entry = 0; entry < table.size(); entry++) {
            List<String> cells = new ArrayList<>();
            for (int i = 0; i < function.arity(); i++) {
                cells.add(show(new Element(function.domain().get(i), table.argument(entry, i))));
            }
            cells.add(show(new Element(function.range(), table.value(entry))));
            rows.add(cells);
        }
        return rows;
    }

    private void writeTable(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        Arrays.setAll(
                widths,
                column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0));
        lines.add("");
        for (int number = 0; number < rows.size(); number++) {
            List<String> row = rows.get(number);
            lines.add("  "
                    + IntStream.range(0, widths.length)
                            .mapToObj(column -> StringUtils.rightPad(row.get(column), widths[column]))
                            .collect(Collectors.joining(" | "))
                            .stripTrailing());
            if (number == 0) {
                lines.add("  " + Arrays.stream(widths).mapToObj("-"::repeat).collect(Collectors.joining("-+-")));
            }
        }
    }

    private String show(Element element) {
        return show(element, 0);
    }

    /** An array as its entries, and a record with the names of its fields. */
    private String showStructured(Element element, int depth) {
        Sort sort = element.sort();
        List<String> parts = new ValueTerms(model.terms(), model.numbers(), model.values(), unnamed -> null)
                .parts(element).stream().map(part -> show(part, depth + 1)).toList();
        if (sort.isArray()) {
            StringJoiner entries = new StringJoiner(", ", "[", "]");
            for (int i = 1; i < parts.size(); i += 2) {
                entries.add(parts.get(i) + ": " + parts.get(i + 1));
            }
            return entries.add((parts.size() == 1 ? "all: " : "else: ") + parts.get(0))
                    .toString();
        }
        Constructor constructor = model.values().built(sort, element.number()).constructor();
        StringJoiner fields = new StringJoiner(", ", "(", ")").setEmptyValue("");
        for (int i = 0; i < parts.size(); i++) {
            fields.add(constructor.selectors().get(i).name() + ": " + parts.get(i));
        }
        return constructor.name() + fields;
    }

    private String show(Element element, int depth) {
        if (seen.add(element)) {
            involved.add(element);
        }
        Sort sort = element.sort();
        if (sort.isNumeric()) {
            Rational number = model.numbers().number(element.number());
            return Objects.requireNonNullElse(number.decimal(), number.toString());
        }
        if (sort.isStructured() && depth < DEEPEST_READABLE) {
            return showStructured(element, depth);
        }
        if (!sort.isUninterpreted()) {
            return new ModelPrinter(model).value(sort, element.number());
        }
        return names.computeIfAbsent(
                element,
                unused -> (sort == system.anonymousRows() ? "" : sort.bareName() + "#")
                        + numbered.merge(sort, 1, Integer::sum));
    }
}
