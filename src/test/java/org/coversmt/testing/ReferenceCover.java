package org.coversmt.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The cover of a small formula by brute force. It tries every way of making the formula's terms equal or unequal. Of
 * each way that satisfies the formula, it writes down all that can be said with kept symbols. A structure of which
 * that is true can be extended, with new elements for the other values, so the disjunction of all these is the cover.
 */
public final class ReferenceCover {
    private static final int MOST_STEPS = 30_000;
    private static final int MOST_DIAGRAMS = 150;

    private final Vocabulary vocabulary;
    private final Set<String> eliminated;
    private final List<Sexp> applications;

    /** For each application, the conjuncts that can be evaluated once it has its value. */
    private final Map<Sexp, List<Sexp>> due = new HashMap<>();

    private final Map<Sexp, Integer> values = new HashMap<>();
    private final Map<String, Integer> elementsUsed = new HashMap<>();
    private final Set<Sexp> diagrams = new LinkedHashSet<>();
    private int steps;

    private ReferenceCover(Vocabulary vocabulary, Sexp formula, Set<String> eliminated) {
        this.vocabulary = vocabulary;
        this.eliminated = eliminated;
        List<Sexp> conjuncts = new ArrayList<>(formula.head().equals("and") ? formula.arguments() : List.of(formula));
        conjuncts.addAll(vocabulary.instances(conjuncts));
        applications = vocabulary.applications(conjuncts);
        for (Sexp conjunct : conjuncts) {
            Sexp last = vocabulary.applications(List.of(conjunct)).stream()
                    .max(Comparator.comparingInt(applications::indexOf))
                    .orElse(Sexp.TRUE);
            due.computeIfAbsent(last, unused -> new ArrayList<>()).add(conjunct);
        }
    }

    /** The cover, or nothing if the formula is too large for this method. */
    public static Optional<Sexp> of(Vocabulary vocabulary, Sexp formula, Set<String> eliminated) {
        ReferenceCover reference = new ReferenceCover(vocabulary, formula, eliminated);
        if (reference.allDueHold(Sexp.TRUE)) {
            reference.assignFrom(0);
        }
        List<Sexp> cases = new ArrayList<>(List.of(Sexp.FALSE, Sexp.FALSE));
        cases.addAll(reference.diagrams);
        return reference.hasGivenUp() ? Optional.empty() : Optional.of(Sexp.call("or", cases));
    }

    private boolean hasGivenUp() {
        return steps > MOST_STEPS || diagrams.size() > MOST_DIAGRAMS;
    }

    private void assignFrom(int position) {
        steps++;
        if (position == applications.size()) {
            diagrams.add(keptDiagram());
            return;
        }
        Sexp term = applications.get(position);
        String sort = vocabulary.sortOf(term);
        int used = elementsUsed.getOrDefault(sort, 0);
        Optional<Integer> forced = applications.subList(0, position).stream()
                .filter(earlier -> earlier.head().equals(term.head())
                        && argumentValues(earlier).equals(argumentValues(term)))
                .findFirst()
                .map(values::get);
        for (int value = forced.orElse(0);
                value <= forced.orElse(sort.equals("Bool") ? 1 : used) && !hasGivenUp();
                value++) {
            values.put(term, value);
            elementsUsed.put(sort, Math.max(used, value + 1));
            if (allDueHold(term)) {
                assignFrom(position + 1);
            }
        }
        elementsUsed.put(sort, used);
    }

    private boolean allDueHold(Sexp term) {
        return due.getOrDefault(term, List.of()).stream().allMatch(conjunct -> value(conjunct) == 1);
    }

    private Sexp keptDiagram() {
        Map<String, Map<Integer, Sexp>> names =
                new TreeMap<>(Map.of("Bool", new TreeMap<>(Map.of(0, Sexp.FALSE, 1, Sexp.TRUE))));
        Set<Sexp> facts = new LinkedHashSet<>(List.of(Sexp.TRUE));
        for (int before = 0; before < facts.size(); ) {
            before = facts.size();
            for (Sexp term : applications) {
                List<Sexp> arguments = term.arguments().stream()
                        .map(argument -> names.getOrDefault(vocabulary.sortOf(argument), Map.of())
                                .get(value(argument)))
                        .toList();
                if (!eliminated.contains(term.head()) && arguments.stream().allMatch(Objects::nonNull)) {
                    Sexp kept = term.isAtom() ? term : Sexp.call(term.head(), arguments);
                    facts.add(Sexp.call(
                            "=",
                            kept,
                            names.computeIfAbsent(vocabulary.sortOf(term), unused -> new TreeMap<>())
                                    .computeIfAbsent(value(term), unused -> kept)));
                }
            }
        }
        names.values().stream()
                .filter(ofSort -> ofSort.size() > 1)
                .forEach(ofSort -> facts.add(Sexp.call("distinct", new ArrayList<>(ofSort.values()))));
        return Sexp.call("and", new ArrayList<>(facts));
    }

    private List<Integer> argumentValues(Sexp term) {
        return term.arguments().stream().map(this::value).toList();
    }

    private int value(Sexp term) {
        if (vocabulary.declares(term.head())) {
            return values.get(term);
        }
        List<Integer> operands = argumentValues(term);
        if (term.head().equals("ite")) {
            return operands.get(operands.get(0) == 1 ? 1 : 2);
        }
        boolean holds =
                switch (term.head()) {
                    case "true" -> true;
                    case "false" -> false;
                    case "not" -> operands.get(0) == 0;
                    case "and" -> !operands.contains(0);
                    case "or" -> operands.contains(1);
                    case "=>" ->
                        operands.subList(0, operands.size() - 1).contains(0) || operands.get(operands.size() - 1) == 1;
                    case "xor" -> Collections.frequency(operands, 1) % 2 == 1;
                    case "=" -> new HashSet<>(operands).size() == 1;
                    case "distinct" -> new HashSet<>(operands).size() == operands.size();
                    default -> throw new AssertionError("unknown operator in " + term);
                };
        return holds ? 1 : 0;
    }
}
