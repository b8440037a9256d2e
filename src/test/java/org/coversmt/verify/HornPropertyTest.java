package org.coversmt.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;

/**
 * Random clauses whose facts lie in a small box, against their least fixpoint. The clauses are linear and not, recursive and not, in
 * several spellings, over numbers, flags, records and arrays. SMTInterpol checks each model, and the fixpoint's own rules each derivation.
 */
class HornPropertyTest {
    private static final int SIZE = 4;
    private static final int VARIABLES = 3;

    private record Value(String text, ToIntFunction<int[]> at) {}

    private record Condition(String text, Predicate<int[]> at) {}

    private record Atom(int predicate, List<Value> arguments) {
        List<Integer> at(int[] values) {
            return Stream.concat(
                            Stream.of(predicate),
                            arguments.stream().map(argument -> argument.at().applyAsInt(values)))
                    .toList();
        }
    }

    /** A query has no head. */
    private record Drawn(Atom head, List<Atom> body, Condition constraint) {}

    /** How a number travels in an argument, and how it is read back from a printed value. */
    private record Carrier(String sort, String wrap, ToIntFunction<Sexp> read) {}

    private static final List<Carrier> CARRIERS = List.of(
            new Carrier("Int", "%s", value -> Integer.parseInt(value.atom())),
            new Carrier("Int", "%s", value -> Integer.parseInt(value.atom())),
            new Carrier("Real", "(to_real %s)", value -> (int) Double.parseDouble(value.atom())),
            new Carrier(
                    "Box",
                    "(box %s true)",
                    value -> Integer.parseInt(value.argument(0).atom())),
            new Carrier(
                    "(Array Int Int)",
                    "(store ((as const (Array Int Int)) 9) 7 %s)",
                    value -> Integer.parseInt(value.argument(2).atom())));

    private static final String BOX = "(declare-datatypes ((Box 0)) (((box (content Int) (full Bool)))))";

    private Random random;
    private int[] arities;
    private Carrier carrier;

    @Property(tries = 150, seed = "24")
    void verdictAndEvidenceAgreeWithTheFixpoint(@ForAll long seed) {
        random = new Random(seed);
        carrier = Scripts.pick(random, CARRIERS);
        arities = random.ints(1 + random.nextInt(4), 0, 3).toArray();
        int widest = 1 + random.nextInt(3);
        List<Drawn> clauses = new ArrayList<>();
        for (int i = 0, count = 3 + random.nextInt(6); i <= count; i++) {
            clauses.add(new Drawn(
                    i == count || random.nextInt(12) == 0 ? null : atom(),
                    Stream.generate(this::atom)
                            .limit(i < 2 ? 0 : 1 + random.nextInt(widest))
                            .toList(),
                    condition(random.nextInt(3))));
        }
        List<String> formulas = clauses.stream().map(this::spelled).toList();
        boolean refuted = derivesFalse(clauses);
        Statistics.collect(refuted);
        Statistics.coverage(coverage -> {
            coverage.check(true).percentage(share -> share > 15);
            coverage.check(false).percentage(share -> share > 15);
        });
        String script = "(set-logic HORN)(set-option :reproducible-resource-limit 30000000)(set-option :safety-search "
                + Scripts.pick(random, List.of("automatic", "ic3")) + ")" + BOX
                + Scripts.each(
                        arities.length,
                        i -> "(declare-fun P" + i + " (" + (" " + carrier.sort()).repeat(arities[i]) + ") Bool)")
                + Scripts.each(
                        formulas.size(),
                        i -> "(assert (forall ((v0 Int) (v1 Int) (v2 Int)) " + formulas.get(i) + "))\n")
                + "(check-sat)" + (refuted ? "(get-trace)" : "(get-model)");
        List<Sexp> responses = Scripts.responses(script);
        assertEquals(refuted ? "unsat" : "sat", responses.get(0).toString(), script);
        if (refuted) {
            assertReplays(clauses, responses.get(1), script);
        } else if (!responses.get(1).atoms().contains("exists")
                && !responses.get(1).atoms().contains("forall")
                && !carrier.sort().contains("Array")) {
            String definitions =
                    responses.get(1).items().stream().map(Sexp::toString).collect(Collectors.joining());
            assertFalse(
                    SecondSolver.isSatisfiable(
                            BOX + definitions + Scripts.each(VARIABLES, i -> "(declare-const v" + i + " Int)"),
                            "(not (and " + String.join(" ", formulas) + "))"),
                    script + definitions);
        } else {
            assertEquals(arities.length, responses.get(1).items().size(), script + responses);
        }
    }

    private void assertReplays(List<Drawn> clauses, Sexp derivation, String script) {
        List<List<Integer>> facts = new ArrayList<>();
        for (Sexp step : derivation.items()) {
            Sexp atom = step.items().get(1);
            String name = atom.isAtom() ? atom.atom() : atom.head();
            List<Integer> fact = name.equals("false")
                    ? List.of()
                    : Stream.concat(
                                    Stream.of(Integer.parseInt(name.substring(1))),
                                    atom.isAtom()
                                            ? Stream.empty()
                                            : atom.arguments().stream().map(carrier.read()::applyAsInt))
                            .toList();
            Drawn clause = clauses.get(Integer.parseInt(step.items().get(3).atom()) - 1);
            Set<List<Integer>> premises = step.items().get(5).items().stream()
                    .map(number -> facts.get(Integer.parseInt(number.atom()) - 1))
                    .collect(Collectors.toSet());
            assertTrue(consequences(clause, premises).contains(fact), script + derivation + step);
            facts.add(fact);
        }
        assertEquals(List.of(), facts.get(facts.size() - 1));
    }

    private static boolean derivesFalse(List<Drawn> clauses) {
        Set<List<Integer>> facts = new HashSet<>();
        for (int before = -1; before < facts.size(); ) {
            before = facts.size();
            clauses.forEach(clause -> facts.addAll(consequences(clause, facts)));
        }
        return facts.contains(List.of());
    }

    private static Set<List<Integer>> consequences(Drawn clause, Set<List<Integer>> facts) {
        Set<List<Integer>> heads = new HashSet<>();
        for (int code = 0; code < SIZE * SIZE * SIZE; code++) {
            int[] values = {code % SIZE, code / SIZE % SIZE, code / SIZE / SIZE};
            if (clause.constraint().at().test(values)
                    && clause.body().stream().allMatch(atom -> facts.contains(atom.at(values)))) {
                heads.add(clause.head() == null ? List.of() : clause.head().at(values));
            }
        }
        return heads;
    }

    private String spelled(Drawn clause) {
        String head = clause.head() == null ? "false" : spelled(clause.head());
        String guard = "(and " + Scripts.each(VARIABLES, i -> "(<= 0 v" + i + " " + (SIZE - 1) + ")")
                + clause.constraint().text() + ")";
        String atoms =
                "(and true true " + clause.body().stream().map(this::spelled).collect(Collectors.joining(" ")) + ")";
        return Scripts.pick(
                        random,
                        List.of(
                                "(=> (and %2$s %1$s) %3$s)",
                                "(=> %1$s %2$s %3$s)",
                                "(or %3$s (not %1$s) (not %2$s))",
                                "(not (and %2$s (not %3$s) %1$s))",
                                "(=> %2$s (ite %1$s %3$s true))",
                                "(=> (= %2$s true) (and true (or (not %1$s) %3$s)))"))
                .formatted(guard, atoms, head);
    }

    private String spelled(Atom atom) {
        return atom.arguments().isEmpty()
                ? "P" + atom.predicate()
                : "(P" + atom.predicate() + " "
                        + atom.arguments().stream()
                                .map(argument -> carrier.wrap().formatted(argument.text()))
                                .collect(Collectors.joining(" "))
                        + ")";
    }

    private Atom atom() {
        int predicate = random.nextInt(arities.length);
        return new Atom(
                predicate,
                Stream.generate(this::value).limit(arities[predicate]).toList());
    }

    private Value value() {
        int i = random.nextInt(VARIABLES);
        int j = random.nextInt(VARIABLES);
        int k = random.nextInt(SIZE);
        return switch (random.nextInt(9)) {
            case 0, 1 -> new Value(String.valueOf(k), values -> k);
            case 2 -> new Value("(+ v" + i + " 1)", values -> values[i] + 1);
            case 3 -> new Value("(mod (+ v" + i + " v" + j + ") 3)", values -> (values[i] + values[j]) % 3);
            case 4 ->
                new Value(
                        "(ite (< v" + i + " v" + j + ") " + k + " (div v" + i + " 2))",
                        values -> values[i] < values[j] ? k : values[i] / 2);
            default -> new Value("v" + i, values -> values[i]);
        };
    }

    private Condition condition(int depth) {
        if (depth > 0) {
            Condition left = condition(depth - 1);
            Condition right = condition(depth - 1);
            return random.nextInt(3) > 0
                    ? new Condition(
                            "(and " + left.text() + right.text() + ")",
                            left.at().and(right.at()))
                    : new Condition(
                            "(=> " + left.text() + right.text() + ")",
                            left.at().negate().or(right.at()));
        }
        Value left = value();
        Value right = value();
        String operator = Scripts.pick(random, List.of("=", "<", "distinct"));
        return new Condition("(" + operator + " " + left.text() + " " + right.text() + ")", values -> {
            int order = Integer.compare(left.at().applyAsInt(values), right.at().applyAsInt(values));
            return operator.equals("<") ? order < 0 : (order == 0) == operator.equals("=");
        });
    }
}
