package org.coversmt.engine.simple;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordOperator;
import org.coversmt.term.WordValues;
import org.coversmt.term.Words;

/** The guesses about the words of one location: bounds at the constants of the rules, and orders between the words. */
final class WordGuesses {
    private static final int MOST_VALUES = 8;
    private static final int MOST_PAIRED = 6;
    private static final int MOST_RELATED = 12;

    private final Words words;
    private final ListMap<Sort, Term> parameters = new ListMap<>();
    private final Map<Sort, Set<Term>> values = new HashMap<>();
    private boolean comparesSigned;

    WordGuesses(TermFactory terms, List<Term> all) {
        words = terms.words();
        all.stream()
                .filter(parameter -> parameter.sort().isWord())
                .forEach(parameter -> parameters.add(parameter.sort(), parameter));
    }

    /** Notes a subterm of a rule. */
    void read(Term term) {
        comparesSigned |= term.isWordOrder() && term.operator().isSignedOrder();
        if (term.isWordValue()) {
            Set<Term> known = values.computeIfAbsent(term.sort(), unused -> new LinkedHashSet<>());
            if (known.size() < MOST_VALUES) {
                known.add(term);
            }
        }
    }

    /** The groups of words that linear equations may relate. */
    List<List<Term>> related() {
        return parameters.lists().stream()
                .flatMap(group -> group.size() <= MOST_RELATED && group.get(0).width() > 1
                        ? Stream.of(group)
                        : group.stream().map(List::of))
                .toList();
    }

    /** Lists of formulas, in each of which a formula implies the later ones. */
    List<List<Term>> candidates() {
        List<List<Term>> chains = new ArrayList<>();
        for (List<Term> group : parameters.lists()) {
            for (boolean signed : group.get(0).width() == 1
                    ? List.<Boolean>of()
                    : comparesSigned ? List.of(false, true) : List.of(false)) {
                WordOperator atMost = WordOperator.order(signed, false);
                List<Term> rising = bounds(group.get(0).sort(), signed);
                for (Term word : group) {
                    chains.add(rising.stream()
                            .map(bound -> words.apply(atMost, word, bound))
                            .toList());
                    chains.add(IntStream.range(0, rising.size())
                            .mapToObj(i -> words.apply(atMost, rising.get(rising.size() - 1 - i), word))
                            .toList());
                    group.stream()
                            .filter(other -> other != word && group.size() <= MOST_PAIRED)
                            .forEach(other -> chains.add(List.of(
                                    words.apply(WordOperator.order(signed, true), word, other),
                                    words.apply(atMost, word, other))));
                }
            }
        }
        return chains;
    }

    private List<Term> bounds(Sort sort, boolean signed) {
        return Stream.concat(Stream.of(words.value(0, sort)), values.getOrDefault(sort, Set.of()).stream())
                .flatMap(value -> Stream.of(-1, 0, 1).map(offset -> words.apply(WordOperator.ADD, value, offset)))
                .distinct()
                .sorted(Comparator.comparing(
                        value -> signed ? WordValues.signed(value.bits(), sort.width()) : value.bits()))
                .toList();
    }
}
