package org.coversmt.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.coversmt.term.Constructor;
import org.coversmt.term.Sort;

/** How many values sorts have, given the sizes of the uninterpreted ones. */
public final class Cardinality {
    /** This stands for any number that is too large to go through, infinity included. */
    public static final long MANY = Integer.MAX_VALUE;

    private final ToIntFunction<Sort> uninterpreted;
    private final Map<Sort, Long> known = new HashMap<>();

    public Cardinality(ToIntFunction<Sort> uninterpreted) {
        this.uninterpreted = uninterpreted;
    }

    /** The sort and all its parts, those first. */
    static List<Sort> partsFirst(Sort sort) {
        List<Sort> sorts = new ArrayList<>(sort.closure());
        sorts.sort(Comparator.comparingInt(Sort::rank));
        return sorts;
    }

    public long of(Sort sort) {
        for (Sort part : known.containsKey(sort) ? List.<Sort>of() : partsFirst(sort)) {
            known.put(part, count(part));
        }
        return Objects.requireNonNull(known.get(sort));
    }

    private long count(Sort sort) {
        return switch (sort.family()) {
            case BOOL -> 2;
            case NUMBER -> MANY;
            case WORD -> Math.min(MANY, 1L << Math.min(sort.width(), Integer.SIZE));
            case DECLARED -> uninterpreted.applyAsInt(sort);
            case ENUMERATION -> sort.enumerated().size();
            case ARRAY ->
                (long) Math.min(MANY, Math.pow((double) of(sort.array().element()), (double)
                        of(sort.array().index())));
            case DATATYPE -> sort.isRecursive() ? MANY : countBuilt(sort);
        };
    }

    private long countBuilt(Sort sort) {
        long sum = 0;
        for (Constructor constructor : sort.datatype().constructors()) {
            long product = 1;
            for (Sort field : constructor.symbol().domain()) {
                product = Math.min(MANY, product * of(field));
            }
            sum = Math.min(MANY, sum + product);
        }
        return sum;
    }
}
