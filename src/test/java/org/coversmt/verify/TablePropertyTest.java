package org.coversmt.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.CoverAssertions;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.Sexp;

/** Random systems with tables, in each spelling, against a walk of their instances with up to three rows. */
class TablePropertyTest {
    private static final int MOST_ROWS = 3;
    private static final List<String> TABLES = List.of("p", "q", "link");

    /** The true cells, such as {@code link 0 1}, and the row {@code owner}. The database is the cells of {@code vip}. */
    private record State(Set<String> cells, int owner) {}

    private record Rule(Sexp guard, Map<String, Sexp> updates) {}

    private static Sexp formula(Random random, List<String> rows, int depth) {
        String row = Scripts.pick(random, rows);
        String other = Scripts.pick(random, rows);
        List<String> more = new ArrayList<>(rows);
        more.addAll(List.of("v" + depth, "v" + depth));
        return switch (random.nextInt(depth == 0 ? 6 : 12)) {
            case 0, 1, 2 ->
                Sexp.parse("(" + Scripts.pick(random, List.of("p", "q", "p", "q", "vip")) + " " + row + ")");
            case 3 -> Sexp.parse("(link " + row + " " + other + ")");
            case 4 -> Sexp.parse("(= " + row + " " + other + ")");
            case 5, 6 -> Sexp.call("not", formula(random, rows, Math.max(0, depth - 1)));
            case 7, 8, 9 ->
                Sexp.call(
                        random.nextBoolean() ? "and" : "or",
                        formula(random, rows, depth - 1),
                        formula(random, rows, depth - 1));
            default ->
                Sexp.call(
                        random.nextBoolean() ? "forall" : "exists",
                        Sexp.parse("((v" + depth + " R))"),
                        formula(random, more, depth - 1));
        };
    }

    private static Rule rule(Random random) {
        Map<String, Sexp> updates = new TreeMap<>();
        for (String table : TABLES) {
            String cell = table.equals("link") ? "(link x y)" : "(" + table + " x)";
            String picked = table.equals("link") ? "(and (= x a) (= y b))" : "(= x a)";
            switch (random.nextInt(6)) {
                case 0, 1 -> updates.put(table, Sexp.parse("(or " + cell + " " + picked + ")"));
                case 2 -> updates.put(table, Sexp.parse("(and " + cell + " (not " + picked + "))"));
                case 3 ->
                    updates.put(
                            table, Sexp.call("and", Sexp.parse(cell), formula(random, List.of("x", "a", "owner"), 1)));
                default -> {}
            }
        }
        if (random.nextInt(4) == 0) {
            updates.put("owner", Sexp.atom("b"));
        }
        return new Rule(
                Sexp.call(
                        random.nextInt(3) == 0 ? "and" : "or",
                        formula(random, List.of("a", "b", "owner"), 2),
                        formula(random, List.of("a", "a", "owner"), 1)),
                updates);
    }

    private static boolean holds(Sexp formula, State state, int size, Map<String, Integer> rows) {
        List<Sexp> args = formula.isAtom() ? List.of() : formula.arguments();
        return switch (formula.head()) {
            case "not" -> !holds(args.get(0), state, size, rows);
            case "and" -> args.stream().allMatch(arg -> holds(arg, state, size, rows));
            case "or" -> args.stream().anyMatch(arg -> holds(arg, state, size, rows));
            case "=" -> rows.get(args.get(0).head()).equals(rows.get(args.get(1).head()));
            case "forall", "exists" -> {
                long count = IntStream.range(0, size)
                        .filter(row -> holds(
                                args.get(1),
                                state,
                                size,
                                with(rows, args.get(0).toString().substring(2, 4), row)))
                        .count();
                yield formula.head().equals("forall") ? count == size : count > 0;
            }
            default ->
                state.cells()
                        .contains(formula.head()
                                + args.stream()
                                        .map(arg -> " " + rows.get(arg.head()))
                                        .collect(Collectors.joining()));
        };
    }

    private static Map<String, Integer> with(Map<String, Integer> rows, String name, int row) {
        Map<String, Integer> more = new HashMap<>(rows);
        more.put(name, row);
        return more;
    }

    private static State after(Rule rule, State state, int size, Map<String, Integer> rows) {
        Set<String> cells = new HashSet<>(state.cells());
        for (String table : TABLES) {
            for (int pair = 0; rule.updates().containsKey(table) && pair < size * size; pair++) {
                String cell = table + " " + pair / size + (table.equals("link") ? " " + pair % size : "");
                cells.remove(cell);
                if (holds(
                        rule.updates().get(table), state, size, with(with(rows, "x", pair / size), "y", pair % size))) {
                    cells.add(cell);
                }
            }
        }
        return new State(cells, rule.updates().containsKey("owner") ? rows.get("b") : state.owner());
    }

    private static boolean reaches(List<Rule> rules, Sexp bad, int size) {
        List<State> reached = new ArrayList<>();
        for (int vips = 0; vips < 1 << size; vips++) {
            reached.add(new State(
                    BitSet.valueOf(new long[] {vips}).stream()
                            .mapToObj(row -> "vip " + row)
                            .collect(Collectors.toSet()),
                    0));
        }
        Set<State> seen = new HashSet<>(reached);
        for (int i = 0; i < reached.size(); i++) {
            State state = reached.get(i);
            if (holds(bad, state, size, Map.of("owner", state.owner()))) {
                return true;
            }
            for (int pair = 0; pair < size * size; pair++) {
                Map<String, Integer> rows = Map.of("a", pair / size, "b", pair % size, "owner", state.owner());
                rules.stream()
                        .filter(rule -> holds(rule.guard(), state, size, rows))
                        .map(rule -> after(rule, state, size, rows))
                        .filter(seen::add)
                        .forEach(reached::add);
            }
        }
        return false;
    }

    private static String script(List<Rule> rules, Sexp bad, boolean arrays, boolean actions) {
        StringBuilder text = new StringBuilder(
                "(declare-sort R 0)(declare-fun vip (R) Bool)(declare-const a R)(declare-const b R)(declare-const owner R)(define-const .owner R (! owner :next owner.next))");
        for (String table : TABLES) {
            boolean binary = table.equals("link");
            String sort = binary ? "(Array R (Array R Bool))" : "(Array R Bool)";
            String parameters = binary ? "((x R) (y R))" : "((x R))";
            text.append(
                    arrays
                            ? "(declare-const %1$s! %2$s)(define-const .%1$s %2$s (! %1$s! :next %1$s.next))(define-fun %1$s %3$s Bool %4$s)"
                                    .formatted(
                                            table,
                                            sort,
                                            parameters,
                                            binary ? "(select (select link! x) y)" : "(select " + table + "! x)")
                            : "(declare-fun %1$s (R%3$s) Bool)(define-fun .%1$s %2$s Bool (! (%1$s x%4$s) :next %1$s.next))"
                                    .formatted(table, parameters, binary ? " R" : "", binary ? " y" : ""));
        }
        text.append("(define-const init Bool (! (forall ((x R) (y R)) (not (or (p x) (q x) (link x y)))) :init true))");
        List<String> steps =
                rules.stream().map(rule -> step(rule, arrays, actions)).toList();
        text.append(
                actions
                        ? Scripts.each(
                                steps.size(),
                                i -> "(define-const step%1$d Bool (! %2$s :action step%1$d))"
                                        .formatted(i, steps.get(i)))
                        : "(define-const step Bool (! (or " + String.join(" ", steps) + ") :trans true))");
        return text + "(define-const fine Bool (! (not " + bad + ") :invar-property 0))";
    }

    private static String step(Rule rule, boolean arrays, boolean actions) {
        StringBuilder text = new StringBuilder("(and " + rule.guard());
        for (String table : TABLES) {
            String arguments = table.equals("link") ? " x y" : " x";
            Object value =
                    rule.updates().containsKey(table) ? rule.updates().get(table) : "(" + table + arguments + ")";
            if (rule.updates().containsKey(table) || !actions) {
                text.append(
                        arrays
                                ? "(= %s.next (lambda ((x R)) %s))"
                                        .formatted(
                                                table, table.equals("link") ? "(lambda ((y R)) " + value + ")" : value)
                                : "(forall ((x R) (y R)) (= (%s.next%s) %s))".formatted(table, arguments, value));
            }
        }
        return text
                + (rule.updates().containsKey("owner") ? "(= owner.next b))" : actions ? ")" : "(= owner.next owner))");
    }

    @Property(tries = 12, seed = "33")
    void verdictsAgreeWithAWalkOfSmallInstances(@ForAll long seed) {
        Random random = new Random(seed);
        List<Rule> rules = List.of(rule(random), rule(random), rule(random));
        Sexp bad = Sexp.parse("(exists ((v8 R)) (exists ((v9 R)) (and %s %s)))"
                .formatted(
                        Scripts.pick(
                                random,
                                List.of(
                                        "(p v8)",
                                        "(link v8 v9)",
                                        "(q v8) (not (= v8 v9))",
                                        "(p v8) (p v9) (not (= v8 v9))",
                                        "(p v8) (not (q v8))",
                                        "(link v8 v9) (q v9)",
                                        "(q v8) (p v9)")),
                        formula(random, List.of("v8", "v9", "owner"), 2)));
        String system = script(rules, bad, random.nextBoolean(), random.nextBoolean())
                + "(set-option :reproducible-resource-limit 20000000)";
        List<Sexp> responses =
                Scripts.responses(system + "(set-option :print-warning false)(check-safety)(get-invariant)(get-trace)");
        String verdict = responses.get(0).head();
        CoverAssertions.requireMostlyTelling(verdict.equals("safe"));
        if (verdict.equals("safe")) {
            assertFalse(IntStream.rangeClosed(1, MOST_ROWS).anyMatch(size -> reaches(rules, bad, size)), system);
            assertNotEquals(
                    "fails",
                    Scripts.answer(system + "(check-invariant " + responses.get(1) + ")")
                            .head(),
                    system);
        } else if (verdict.equals("unsafe")) {
            boolean isSmall = !responses.get(2).toString().contains("@R_" + MOST_ROWS);
            assertTrue(
                    !isSmall || IntStream.rangeClosed(1, MOST_ROWS + 1).anyMatch(size -> reaches(rules, bad, size)),
                    system);
        } else {
            assertEquals("unknown", verdict, system);
            assertFalse(
                    IntStream.rangeClosed(1, MOST_ROWS).anyMatch(size -> reaches(rules, bad, size)),
                    "a small bug is missed in " + system);
        }
    }
}
