package org.coversmt.engine.instance;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * The rows of an instance: for each sort, a number of places. A flag says whether a place is taken, so one instance stands for all smaller
 * ones too. Nothing tells the places of a sort apart.
 */
final class Rows {
    private final TermFactory terms;
    private final Map<Sort, List<Term>> flags = new LinkedHashMap<>();

    Rows(TermFactory terms, Map<Sort, Integer> sizes) {
        this.terms = terms;
        sizes.forEach((sort, size) -> flags.put(
                sort,
                IntStream.range(0, size)
                        .mapToObj(place -> terms.variable("taken", Sort.BOOL))
                        .toList()));
    }

    Set<Sort> sorts() {
        return flags.keySet();
    }

    boolean has(Sort sort) {
        return flags.containsKey(sort);
    }

    /** Whether the instance goes through the values of a sort one by one. */
    boolean lists(Sort sort) {
        return sort.isListed() || has(sort);
    }

    int size(Sort listed) {
        return has(listed)
                ? flags(listed).size()
                : listed.isBool() ? 2 : listed.enumerated().size();
    }

    List<Term> flags(Sort sort) {
        return Objects.requireNonNull(flags.get(sort));
    }

    /** That a value of a listed sort is there. */
    Term isTaken(Sort listed, int place) {
        return has(listed) ? flags(listed).get(place) : terms.bool(true);
    }

    /** That a row, given as a formula for each place, is at just one, which is taken. */
    Term isOneRow(Sort sort, Term[] row) {
        List<Term> conjuncts = new ArrayList<>(List.of(terms.or(row)));
        for (int place = 0; place < row.length; place++) {
            conjuncts.add(terms.implies(row[place], isTaken(sort, place)));
            for (int other = 0; other < place; other++) {
                conjuncts.add(terms.not(terms.and(row[other], row[place])));
            }
        }
        return terms.and(conjuncts);
    }
}
