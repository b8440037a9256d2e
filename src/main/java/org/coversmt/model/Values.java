package org.coversmt.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.term.Constructor;
import org.coversmt.term.GroundConstructors;
import org.coversmt.term.Sort;

/**
 * Numbers the arrays and datatype values of one model, by sort, so that they are elements like any others: equal values have
 * the same number, and zero is always one of them. The parts of a value are elements too, so nothing here is deep.
 */
public final class Values {
    /** A value of a datatype. */
    public record Built(Constructor constructor, IntTuple fields) {}

    /** An array. Over finitely many indexes, {@code otherwise} is its commonest element, and of several the least. */
    private record Table(int otherwise, int entries) {}

    private static final int SPARSE = 8;

    private final Cardinality cardinality;
    private final SharedMaps maps = new SharedMaps();
    private final Map<Sort, List<Object>> values = new HashMap<>();
    private final Map<Sort, Map<Object, Integer>> numbers = new HashMap<>();
    private final Map<Sort, int[]> domains = new HashMap<>();

    public Values(ToIntFunction<Sort> uninterpretedSizes) {
        cardinality = new Cardinality(uninterpretedSizes);
    }

    public int build(Constructor constructor, int... fields) {
        return number(constructor.symbol().range(), new Built(constructor, new IntTuple(fields)));
    }

    public Built built(Sort datatype, int element) {
        return (Built) valuesOf(datatype).get(element);
    }

    public int constant(Sort array, int element) {
        return number(array, new Table(element, SharedMaps.EMPTY));
    }

    public int select(Sort array, int element, int index) {
        Table table = table(array, element);
        int found = maps.get(table.entries, index);
        return found == SharedMaps.ABSENT ? table.otherwise : found;
    }

    public int store(Sort array, int element, int index, int value) {
        Table old = table(array, element);
        Table table = new Table(
                old.otherwise, maps.put(old.entries, index, value == old.otherwise ? SharedMaps.ABSENT : value));
        return normal(array, table);
    }

    /** The array that has some elements at some indexes, which differ, and one element everywhere else. */
    public int array(Sort array, int otherwise, int[] indexes, int[] elements) {
        int length = 0;
        for (int index : indexes) {
            length = Math.max(length, index + 1);
        }
        // A few entries at large indexes are put one by one, since a row of that length would cost more.
        if (length > SPARSE * indexes.length) {
            int entries = SharedMaps.EMPTY;
            for (int i = 0; i < indexes.length; i++) {
                entries = elements[i] == otherwise ? entries : maps.put(entries, indexes[i], elements[i]);
            }
            return normal(array, new Table(otherwise, entries));
        }
        int[] row = new int[length];
        Arrays.fill(row, otherwise);
        for (int i = 0; i < indexes.length; i++) {
            row[indexes[i]] = elements[i];
        }
        return normal(array, new Table(otherwise, maps.of(row, otherwise)));
    }

    private int normal(Sort array, Table table) {
        return number(
                array,
                2L * maps.size(table.entries) < cardinality.of(array.array().index()) ? table : rebased(array, table));
    }

    /** The element that an array has wherever it has no entry. */
    public int otherwise(Sort array, int element) {
        return table(array, element).otherwise;
    }

    public Map<Integer, Integer> entries(Sort array, int element) {
        return maps.all(table(array, element).entries);
    }

    /** All elements of a sort that has few. The recursion is on the sort, whose parts are met again only as known ones. */
    public int[] domain(Sort sort) {
        int[] known = domains.get(sort);
        if (known == null) {
            known = !sort.isStructured()
                    ? IntStream.range(0, (int) cardinality.of(sort)).toArray()
                    : sort.isArray() ? allArrays(sort) : allBuilt(sort);
            domains.put(sort, known);
        }
        return known;
    }

    private int[] allArrays(Sort sort) {
        int[] arrays = {0};
        int[] elements = domain(sort.array().element());
        for (int index : elements.length == 1 ? new int[0] : domain(sort.array().index())) {
            arrays = IntStream.of(arrays)
                    .flatMap(array -> IntStream.of(elements).map(value -> store(sort, array, index, value)))
                    .toArray();
        }
        return arrays;
    }

    private int[] allBuilt(Sort sort) {
        IntStream.Builder all = IntStream.builder();
        for (Constructor constructor : sort.datatype().constructors()) {
            List<int[]> tuples = List.of(new int[0]);
            for (Sort field : constructor.symbol().domain()) {
                int[] choices = domain(field);
                tuples = tuples.stream()
                        .flatMap(tuple -> IntStream.of(choices).mapToObj(value -> ArrayUtils.add(tuple, value)))
                        .toList();
            }
            tuples.forEach(tuple -> all.add(build(constructor, tuple)));
        }
        return all.build().toArray();
    }

    private Table rebased(Sort array, Table table) {
        int[] indexes = domain(array.array().index());
        int[] elements = new int[indexes.length];
        int length = 0;
        for (int i = 0; i < indexes.length; i++) {
            int found = maps.get(table.entries, indexes[i]);
            elements[i] = found == SharedMaps.ABSENT ? table.otherwise : found;
            length = Math.max(length, indexes[i] + 1);
        }
        int commonest = commonest(elements.clone());
        if (commonest == table.otherwise) {
            return table;
        }
        int[] row = new int[length];
        Arrays.fill(row, commonest);
        for (int i = 0; i < indexes.length; i++) {
            row[indexes[i]] = elements[i];
        }
        return new Table(commonest, maps.of(row, commonest));
    }

    /** The commonest of some elements, which it sorts, and of several the least. */
    static int commonest(int[] elements) {
        Arrays.sort(elements);
        int best = elements[0];
        int most = 0;
        int start = 0;
        for (int i = 0; i < elements.length; i++) {
            start = elements[i] == elements[start] ? start : i;
            if (i - start >= most) {
                most = i - start + 1;
                best = elements[i];
            }
        }
        return best;
    }

    private Table table(Sort array, int element) {
        return (Table) valuesOf(array).get(element);
    }

    private int number(Sort sort, Object value) {
        List<Object> known = valuesOf(sort);
        Integer number = Objects.requireNonNull(numbers.get(sort)).putIfAbsent(value, known.size());
        if (number == null) {
            known.add(value);
        }
        return number == null ? known.size() - 1 : number;
    }

    /** Element zero is made of the zeros of the parts, by a constructor that does not lead back. */
    private List<Object> valuesOf(Sort sort) {
        if (!values.containsKey(sort)) {
            Object zero = sort.isArray() ? new Table(0, SharedMaps.EMPTY) : zeroOf(sort);
            values.put(sort, new ArrayList<>(List.of(zero)));
            numbers.put(sort, new HashMap<>(Map.of(zero, 0)));
        }
        return Objects.requireNonNull(values.get(sort));
    }

    private static Built zeroOf(Sort sort) {
        Constructor ground = Objects.requireNonNull(GroundConstructors.of(sort).get(sort));
        return new Built(ground, new IntTuple(new int[ground.selectors().size()]));
    }
}
