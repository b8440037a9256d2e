package org.coversmt.session.names;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The names that the text of a formula joins at its top, which simplification may have merged or dropped from the term.
 *
 * @param conjuncts the names that must hold
 * @param disjunctions for each {@code or} that must hold, the names among its operands
 * @param onlyLists whether the whole text is an {@code or} of names
 */
public record NamedParts(List<String> conjuncts, List<List<String>> disjunctions, boolean onlyLists) {
    public static final NamedParts NONE = new NamedParts(List.of(), List.of(), false);

    /** The definitions among which the formula chooses, oldest first. An {@code or} counts only if one of its names is of a step. */
    public List<Definition> alternatives(Signature signature, Predicate<Definition> isStep) {
        Set<Definition> found = new HashSet<>();
        Set<Definition> opened = new HashSet<>();
        Deque<NamedParts> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            NamedParts parts = pending.pop();
            definitions(signature, parts.conjuncts).stream()
                    .filter(opened::add)
                    .forEach(conjunct -> pending.push(conjunct.namedParts()));
            for (List<String> names : parts.disjunctions) {
                List<Definition> operands = definitions(signature, names);
                for (Definition operand : operands.stream().anyMatch(isStep) ? operands : List.<Definition>of()) {
                    if (!operand.namedParts().onlyLists) {
                        found.add(operand);
                    } else if (opened.add(operand)) {
                        pending.push(operand.namedParts());
                    }
                }
            }
        }
        return found.stream()
                .sorted(Comparator.comparingInt(
                        definition -> definition.symbol().serial()))
                .toList();
    }

    private static List<Definition> definitions(Signature signature, List<String> names) {
        return names.stream()
                .map(name -> signature.meaning(name, List.of()))
                .filter(meaning -> meaning instanceof Definition definition
                        && definition.body().isBool())
                .map(Definition.class::cast)
                .toList();
    }
}
