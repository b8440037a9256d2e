package org.coversmt.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches the structures of one size for a model, by evaluating formulas and trying each value of whatever they read. It shares no
 * code with the product. A <em>cell</em> is a constant, an entry of a function or of an array, or a selector outside its constructor.
 */
public final class SmallStructures {
    /** The search took too long to say anything. */
    public static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** How many elements a declared sort has, the least and the greatest integer, and how deeply a datatype may nest in itself. */
    public record Size(int elements, int least, int greatest, int nesting) {}

    private record Element(int number) {}

    private record Built(String constructor, List<Object> fields) {}

    private record Table(Map<Object, Object> entries) {}

    private record Cell(String name, List<Object> arguments, Sexp sort) {}

    private record Goal(Sexp formula, Map<String, Object> bound) {}

    private static final class Unassigned extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final transient Cell cell;

        Unassigned(Cell cell) {
            super(null, null, false, false);
            this.cell = cell;
        }
    }

    private static final int MOST_STEPS = 400_000;

    private final String declarations;
    private final Size size;
    private final Random random;
    private final Map<String, Sexp> ranges = new HashMap<>();
    private final Map<String, List<Sexp>> datatypes = new HashMap<>();
    private final Map<String, Sexp> constructors = new HashMap<>();
    private final Map<String, Sexp> definitions = new HashMap<>();
    private final Map<String, Sexp> selectorOwners = new HashMap<>();
    private final Map<Cell, Object> cells = new HashMap<>();
    private final Set<Cell> read = new HashSet<>();
    private SmallStructures smaller;
    private Set<String> eliminated = Set.of();
    private Set<String> stunted = Set.of();
    private int stepsLeft = MOST_STEPS;

    public SmallStructures(String declarations, Size size, Random random) {
        this.declarations = declarations;
        this.size = size;
        this.random = random;
        for (Sexp command : Sexp.parseAll(declarations)) {
            if (command.head().equals("declare-datatype")) {
                datatypes.put(command.argument(0).head(), command.argument(1).items());
                for (Sexp constructor : command.argument(1).items()) {
                    constructors.put(constructor.head(), constructor);
                    constructor.arguments().forEach(field -> selectorOwners.put(field.head(), constructor));
                }
            } else if (command.head().equals("define-fun-rec")) {
                definitions.put(command.argument(0).head(), command);
            } else if (!command.head().equals("declare-sort")) {
                ranges.put(
                        command.argument(0).head(),
                        command.items().get(command.items().size() - 1));
            }
        }
    }

    /** The structures of a larger size in which this one lies, whatever they make of some symbols. */
    public SmallStructures extended(Size larger, Set<String> forgotten) {
        SmallStructures extension = new SmallStructures(declarations, larger, random);
        extension.smaller = this;
        extension.eliminated = forgotten;
        return extension;
    }

    /** This extension, in which some sorts gain no elements. */
    public SmallStructures withoutGrowing(Set<String> sorts) {
        stunted = sorts;
        return this;
    }

    public SmallStructures givingUpAfter(int steps) {
        stepsLeft = steps;
        return this;
    }

    /** Whether the formulas have a model, which this then is. Cells that they do not read get random values when asked for. */
    public boolean satisfy(List<Sexp> formulas) {
        List<Goal> goals = new ArrayList<>();
        formulas.forEach(formula -> split(new Goal(formula, Map.of()), goals));
        return conflict(goals, 0) == null;
    }

    private void split(Goal goal, List<Goal> into) {
        if (goal.formula.head().equals("and")) {
            goal.formula.arguments().forEach(part -> split(new Goal(part, goal.bound), into));
        } else if (goal.formula.head().equals("forall")) {
            bindings(goal.formula.argument(0), goal.bound)
                    .forEach(bound -> split(new Goal(goal.formula.argument(1), bound), into));
        } else {
            into.add(goal);
        }
    }

    /** Null if the goals from one on can be met, and otherwise cells whose values are enough to prevent that. */
    private Set<Cell> conflict(List<Goal> goals, int first) {
        for (int i = first; i < goals.size(); i++) {
            read.clear();
            try {
                if (!holds(goals.get(i).formula, goals.get(i).bound)) {
                    return new HashSet<>(read);
                }
            } catch (Unassigned open) {
                return branch(open.cell, goals, i);
            }
        }
        return null;
    }

    private Set<Cell> branch(Cell cell, List<Goal> goals, int first) {
        List<Object> values = new ArrayList<>(domain(cell.sort, size.nesting));
        Collections.shuffle(values, random);
        Set<Cell> causes = new HashSet<>();
        for (Object value : values) {
            cells.put(cell, value);
            Set<Cell> found = conflict(goals, first);
            if (found == null) {
                return null;
            }
            cells.remove(cell);
            if (!found.remove(cell)) {
                return found;
            }
            causes.addAll(found);
        }
        return causes;
    }

    private List<Object> domain(Sexp sort, int nesting) {
        List<Object> values = new ArrayList<>();
        if (sort.head().equals("Array")) {
            List<Object> indexes = domain(sort.argument(0), nesting);
            for (List<Object> elements : tuples(Collections.nCopies(indexes.size(), sort.argument(1)), nesting)) {
                values.add(new Table(IntStream.range(0, indexes.size())
                        .boxed()
                        .collect(Collectors.toMap(indexes::get, elements::get))));
            }
        } else if (datatypes.containsKey(sort.head())) {
            for (Sexp constructor : datatypes.get(sort.head())) {
                List<Sexp> fields = constructor.arguments().stream()
                        .map(field -> field.argument(0))
                        .toList();
                if (nesting > 0 || !fields.contains(sort)) {
                    tuples(fields, nesting - 1).forEach(tuple -> values.add(new Built(constructor.head(), tuple)));
                }
            }
        } else {
            values.addAll(
                    switch (sort.head()) {
                        case "Bool" -> List.of(false, true);
                        case "_" -> {
                            int width = Integer.parseInt(sort.argument(1).head());
                            yield IntStream.range(0, 1 << width)
                                    .mapToObj(bits -> WordReference.Value.word(bits, width))
                                    .toList();
                        }
                        case "Int" ->
                            IntStream.rangeClosed(size.least, size.greatest)
                                    .boxed()
                                    .toList();
                        default ->
                            IntStream.range(0, (stunted.contains(sort.head()) ? smaller : this).size.elements)
                                    .mapToObj(Element::new)
                                    .toList();
                    });
        }
        return values;
    }

    private List<List<Object>> tuples(List<Sexp> sorts, int nesting) {
        List<List<Object>> tuples = List.of(List.of());
        for (Sexp sort : sorts) {
            List<Object> values = domain(sort, nesting);
            tuples = tuples.stream()
                    .flatMap(tuple -> values.stream()
                            .map(value -> Stream.concat(tuple.stream(), Stream.of(value))
                                    .toList()))
                    .toList();
        }
        return tuples;
    }

    private List<Map<String, Object>> bindings(Sexp variables, Map<String, Object> outer) {
        List<Map<String, Object>> all = new ArrayList<>();
        for (List<Object> tuple : tuples(
                variables.items().stream().map(variable -> variable.argument(0)).toList(), size.nesting)) {
            Map<String, Object> bound = new HashMap<>(outer);
            IntStream.range(0, tuple.size())
                    .forEach(i -> bound.put(variables.items().get(i).head(), tuple.get(i)));
            all.add(bound);
        }
        return all;
    }

    private boolean holds(Sexp formula, Map<String, Object> bound) {
        return (Boolean) value(formula, bound);
    }

    private Object value(Sexp term, Map<String, Object> bound) {
        if (--stepsLeft < 0) {
            throw new TooLarge();
        }
        List<Sexp> args = term.arguments();
        return switch (term.head()) {
            case "and" -> args.stream().allMatch(arg -> holds(arg, bound));
            case "or" -> args.stream().anyMatch(arg -> holds(arg, bound));
            case "=>" -> !holds(args.get(0), bound) || holds(args.get(1), bound);
            case "ite" -> value(args.get(holds(args.get(0), bound) ? 1 : 2), bound);
            case "forall" -> bindings(args.get(0), bound).stream().allMatch(inner -> holds(args.get(1), inner));
            case "exists" -> bindings(args.get(0), bound).stream().anyMatch(inner -> holds(args.get(1), inner));
            case "let" -> {
                Map<String, Object> inner = new HashMap<>(bound);
                args.get(0).items().forEach(binding -> inner.put(binding.head(), value(binding.argument(0), bound)));
                yield value(args.get(1), inner);
            }
            default ->
                term.isAtom() && bound.containsKey(term.atom())
                        ? bound.get(term.atom())
                        : apply(
                                term.isAtom() ? term : term.items().get(0),
                                args.stream().map(arg -> value(arg, bound)).toList());
        };
    }

    private Object apply(Sexp operator, List<Object> args) {
        if (operator.toString().matches("bv.*|concat|#[bx].*|\\(_ (?!is ).*")) {
            return onWords(operator, args);
        }
        if (!operator.isAtom()) {
            return operator.head().equals("_")
                    ? (Object) ((Built) args.get(0))
                            .constructor.equals(operator.argument(1).head())
                    : table(operator.argument(1), index -> args.get(0));
        }
        String name = operator.atom();
        return switch (name) {
            case "true", "false" -> name.equals("true");
            case "not" -> !(Boolean) args.get(0);
            case "=" -> new HashSet<>(args).size() == 1;
            case "distinct", "xor" -> new HashSet<>(args).size() == args.size();
            case "select" -> ((Table) args.get(0)).entries.get(args.get(1));
            case "store" -> {
                Map<Object, Object> entries = new HashMap<>(((Table) args.get(0)).entries);
                entries.put(args.get(1), args.get(2));
                yield new Table(entries);
            }
            case "+", "-", "*", "div", "mod", "<", "<=" ->
                compute(name, args.stream().mapToInt(Integer.class::cast).toArray());
            default -> name.matches("\\d+") ? Integer.valueOf(name) : declared(name, args);
        };
    }

    private static Object onWords(Sexp operator, List<Object> args) {
        Map<String, WordReference.Value> values = new LinkedHashMap<>();
        args.forEach(arg -> values.put(
                "arg" + values.size(),
                arg instanceof Integer number
                        ? new WordReference.Value(BigInteger.valueOf(number), 0)
                        : (WordReference.Value) arg));
        List<Sexp> call = Stream.concat(
                        Stream.of(operator), values.keySet().stream().map(Sexp::atom))
                .toList();
        WordReference.Value result = WordReference.of(args.isEmpty() ? operator : new Sexp(null, call), values);
        return result.width() > 0
                ? result
                : operator.head().equals("bv2nat") ? (Object) result.number().intValue() : (Object) result.holds();
    }

    private static Object compute(String operator, int[] args) {
        return switch (operator) {
            case "+" -> IntStream.of(args).sum();
            case "-" ->
                args.length == 1 ? -args[0] : 2 * args[0] - IntStream.of(args).sum();
            case "*" -> IntStream.of(args).reduce(1, Math::multiplyExact);
            case "div" -> Math.floorDiv(args[0], args[1]);
            case "mod" -> Math.floorMod(args[0], args[1]);
            default ->
                IntStream.range(1, args.length).allMatch(i -> args[i - 1] < args[i] + (operator.equals("<") ? 0 : 1));
        };
    }

    private Object declared(String name, List<Object> args) {
        if (constructors.containsKey(name)) {
            return new Built(name, args);
        }
        Sexp definition = definitions.get(name);
        if (definition != null) {
            Map<String, Object> parameters = new HashMap<>();
            definition
                    .argument(1)
                    .items()
                    .forEach(parameter -> parameters.put(parameter.head(), args.get(parameters.size())));
            return value(definition.argument(3), parameters);
        }
        Sexp owner = selectorOwners.get(name);
        if (owner == null) {
            return lookUp(new Cell(name, args, Objects.requireNonNull(ranges.get(name), name)));
        }
        int field = owner.arguments().stream().map(Sexp::head).toList().indexOf(name);
        Built built = (Built) args.get(0);
        return built.constructor.equals(owner.head())
                ? built.fields.get(field)
                : lookUp(new Cell(name, args, owner.argument(field).argument(0)));
    }

    private Table table(Sexp sort, UnaryOperator<Object> elements) {
        Map<Object, Object> entries = new HashMap<>();
        domain(sort.argument(0), size.nesting).forEach(index -> entries.put(index, elements.apply(index)));
        return new Table(entries);
    }

    private Object lookUp(Cell cell) {
        if (cell.sort.head().equals("Array")) {
            return table(
                    cell.sort,
                    index -> lookUp(new Cell(
                            cell.name,
                            Stream.concat(cell.arguments.stream(), Stream.of(index))
                                    .toList(),
                            cell.sort.argument(1))));
        }
        if (smaller != null
                && !eliminated.contains(cell.name)
                && cell.arguments.stream().allMatch(smaller::has)) {
            return smaller.cells.computeIfAbsent(
                    cell, open -> Scripts.pick(random, smaller.domain(cell.sort, smaller.size.nesting)));
        }
        read.add(cell);
        if (!cells.containsKey(cell)) {
            throw new Unassigned(cell);
        }
        return cells.get(cell);
    }

    private boolean has(Object value) {
        return value instanceof Element element
                ? element.number < size.elements
                : !(value instanceof Built built) || built.fields.stream().allMatch(this::has);
    }
}
