package org.coversmt.term;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds, for datatypes, constructors by which a finite value can be built. */
public final class GroundConstructors {
    private GroundConstructors() {}

    /**
     * One for the sort and each datatype within it that has a finite value. Following them never leads round, and each is
     * the same whichever sort is asked about.
     */
    public static Map<Sort, Constructor> of(Sort sort) {
        List<Sort> datatypes = sort.closure().stream().filter(Sort::isDatatype).toList();
        Map<Sort, Constructor> found = new HashMap<>();
        for (int before = -1; found.size() > before; ) {
            before = found.size();
            Map<Sort, Constructor> round = new HashMap<>();
            for (Sort datatype : datatypes) {
                for (Constructor constructor : found.containsKey(datatype)
                        ? List.<Constructor>of()
                        : datatype.datatype().constructors()) {
                    if (constructor.symbol().domain().stream()
                            .allMatch(field -> !field.isDatatype() || found.containsKey(field))) {
                        round.putIfAbsent(datatype, constructor);
                    }
                }
            }
            found.putAll(round);
        }
        return found;
    }
}
