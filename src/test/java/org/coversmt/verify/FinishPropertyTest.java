package org.coversmt.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.evidence.finish.NetRun;
import org.coversmt.format.pnml.NetFile;
import org.coversmt.number.Rational;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.Budget;
import org.coversmt.system.graph.Move;
import org.coversmt.system.net.Net;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.testing.CoverAssertions;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;
import org.coversmt.verify.net.Soundness;
import org.coversmt.verify.net.SoundnessChecker;

/** Random nets with few values, as PNML and as a system, against a walk of their states. */
class FinishPropertyTest {
    private static final int PLACES = 4;
    private static final int MOST_VALUE = 3;

    /** A comparison of two of: 0 to 3, x, y, x' and y', which are numbered so. */
    private record Comparison(int left, String operator, int right) {
        boolean holds(int[] values) {
            return switch (operator) {
                case "<" -> values[left] < values[right];
                case "==" -> values[left] == values[right];
                case "!=" -> values[left] != values[right];
                default -> values[left] == values[right] + 1;
            };
        }

        String text(List<String> names, boolean infix) {
            String other = operator.equals("+1")
                    ? (infix ? names.get(right) + " + 1" : "(+ " + names.get(right) + " 1)")
                    : names.get(right);
            String sign = operator.equals("+1") ? "==" : operator;
            return infix
                    ? names.get(left) + " " + sign + " " + other
                    : "(" + sign.replace("==", "=").replace("!=", "distinct") + " " + names.get(left) + " " + other
                            + ")";
        }
    }

    /** It moves one token, and with {@code also} a second. */
    private record Step(int from, int to, int also, boolean forks, List<Comparison> tests) {
        boolean writes(int variable) {
            return tests.stream().anyMatch(test -> test.left() == 6 + variable);
        }

        int change(int place) {
            return (to == place ? 1 : 0) - (from == place ? 1 : 0) + (also != place ? 0 : forks ? 1 : -1);
        }

        int needs(int place) {
            return (from == place ? 1 : 0) + (also == place && !forks ? 1 : 0);
        }
    }

    /** A state is the tokens of each place, and then x and y. */
    private static List<List<Integer>> after(Step step, List<Integer> state) {
        List<List<Integer>> states = new ArrayList<>();
        for (int pair = 0;
                pair < 16 && IntStream.range(0, PLACES).allMatch(place -> state.get(place) >= step.needs(place));
                pair++) {
            int[] values = {
                0,
                1,
                2,
                3,
                state.get(PLACES),
                state.get(PLACES + 1),
                step.writes(0) ? pair / 4 : state.get(PLACES),
                step.writes(1) ? pair % 4 : state.get(PLACES + 1)
            };
            if (step.tests().stream().allMatch(test -> test.holds(values))) {
                states.add(IntStream.range(0, PLACES + 2)
                        .mapToObj(i -> i < PLACES ? state.get(i) + step.change(i) : values[6 + i - PLACES])
                        .toList());
            }
        }
        return states;
    }

    /** Only the first place forks, and no step returns to it, so the net is bounded. */
    private static List<Step> steps(Random random) {
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < 4 + random.nextInt(3); i++) {
            int from = i < PLACES - 1 ? i : random.nextInt(PLACES - 1);
            List<Comparison> tests = new ArrayList<>();
            for (int count = random.nextInt(3); count > 0; count--) {
                tests.add(new Comparison(
                        4 + random.nextInt(2) + (random.nextInt(3) > 0 ? 2 : 0),
                        Scripts.pick(random, List.of("<", "==", "!=", "!=", "+1")),
                        random.nextInt(6)));
            }
            steps.add(new Step(
                    from,
                    i < PLACES - 1 ? i + 1 : 1 + random.nextInt(PLACES - 1),
                    random.nextInt(8) == 0 ? 1 + random.nextInt(2) : -1,
                    from == 0,
                    tests));
        }
        return steps;
    }

    private static String pnml(List<Step> steps) {
        List<String> names = List.of("0", "1", "2", "3", "x", "y", "x'", "y'");
        StringBuilder text = new StringBuilder(
                "<pnml><net><place id='p0'><initialMarking tokens='1'/></place><place id='p1'/><place id='p2'/><place id='p3'><finalMarking tokens='1'/></place>");
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            String guard =
                    step.tests().stream().map(test -> test.text(names, true)).collect(Collectors.joining(" && "));
            text.append(
                    "<transition id='t%d' guard=\"%s\"/><arc source='p%d' target='t%1$d'/><arc source='t%1$d' target='p%d'/>"
                            .formatted(i, guard.replace("&", "&amp;").replace("<", "&lt;"), step.from(), step.to()));
            text.append(
                    step.also() < 0
                            ? ""
                            : (step.forks() ? "<arc source='t%d' target='p%d'/>" : "<arc target='t%d' source='p%d'/>")
                                    .formatted(i, step.also()));
        }
        return text + "<variables>"
                + Scripts.each(
                        2,
                        i -> "<variable type='Integer' minValue='0' maxValue='" + MOST_VALUE + "'><name>"
                                + "xy".charAt(i) + "</name></variable>")
                + "</variables></net></pnml>";
    }

    private static String script(List<Step> steps) {
        List<String> names = List.of("0", "1", "2", "3", "x", "y", "x.next", "y.next");
        StringBuilder text = new StringBuilder();
        Stream.of("p0", "p1", "p2", "p3", "x", "y")
                .forEach(name -> text.append(
                        "(declare-const %1$s Int)(define-const .%1$s Int (! %1$s :next %1$s.next))".formatted(name)));
        text.append("(define-const init Bool (! (and (= p0 1) (= p1 p2 p3 x y 0)) :init true))");
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            text.append("(define-const t%1$d Bool (! (and %2$s%3$s%4$s) :action t%1$d))"
                    .formatted(
                            i,
                            Scripts.each(
                                    PLACES,
                                    place -> "(>= p%1$d %2$d)(= p%1$d.next (- (+ p%1$d %3$d) 2))"
                                            .formatted(place, step.needs(place), step.change(place) + 2)),
                            Scripts.each(
                                    2,
                                    variable -> step.writes(variable)
                                            ? "(<= 0 " + names.get(6 + variable) + " " + MOST_VALUE + ")"
                                            : ""),
                            step.tests().stream()
                                    .map(test -> test.text(names, false))
                                    .collect(Collectors.joining())));
        }
        return text.toString();
    }

    /** The states that are reached by the allowed steps, each with its successors. */
    private static Map<List<Integer>, List<List<Integer>>> walk(
            List<Step> steps, Function<Step, BiPredicate<List<Integer>, List<Integer>>> allows) {
        Map<List<Integer>, List<List<Integer>>> graph = new LinkedHashMap<>();
        for (Deque<List<Integer>> pending = new ArrayDeque<>(List.of(List.of(1, 0, 0, 0, 0, 0)));
                !pending.isEmpty(); ) {
            List<Integer> state = pending.remove();
            if (!graph.containsKey(state)) {
                graph.put(
                        state,
                        steps.stream()
                                .flatMap(step -> after(step, state).stream()
                                        .filter(next -> allows.apply(step).test(state, next)))
                                .toList());
                pending.addAll(graph.get(state));
            }
        }
        return graph;
    }

    private static Set<List<Integer>> finishing(Map<List<Integer>, List<List<Integer>>> graph) {
        Set<List<Integer>> finishing = new HashSet<>();
        for (int known = -1; known < finishing.size(); ) {
            known = finishing.size();
            graph.forEach((state, next) -> {
                if (state.subList(0, PLACES).equals(List.of(0, 0, 0, 1)) || !Collections.disjoint(next, finishing)) {
                    finishing.add(state);
                }
            });
        }
        return finishing;
    }

    private static List<String> dead(List<Step> steps, Set<List<Integer>> reached) {
        return IntStream.range(0, steps.size())
                .filter(i -> reached.stream()
                        .allMatch(state -> after(steps.get(i), state).isEmpty()))
                .mapToObj(i -> "t" + i)
                .toList();
    }

    @Property(tries = 200, seed = "34")
    void theConditionsOfANetAgreeWithAWalkAndItsAdviceIsTheWeakestThatHelps(@ForAll long seed) throws IOException {
        List<Step> steps = steps(new Random(seed));
        String text = pnml(steps);
        Workspace workspace = Workspace.create(new Budget());
        Net net = new NetFile(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), workspace).net();
        Soundness found = SoundnessChecker.check(workspace, net);
        var graph = walk(steps, step -> (state, next) -> true);
        Set<List<Integer>> finishing = finishing(graph);
        CoverAssertions.requireMostlyTelling(!finishing.isEmpty());
        assertEquals(
                finishing.size() == graph.size() ? Soundness.Answer.YES : Soundness.Answer.NO, found.finishes, text);
        boolean unclean = graph.keySet().stream()
                .anyMatch(state ->
                        state.get(PLACES - 1) > 0 && !state.subList(0, PLACES).equals(List.of(0, 0, 0, 1)));
        assertEquals(unclean ? Soundness.Answer.NO : Soundness.Answer.YES, found.isClean, text);
        assertEquals(
                dead(steps, graph.keySet()),
                found.dead.stream().map(Move::name).sorted().toList(),
                text);
        if (!finishing.isEmpty()) {
            var advised = walk(
                    steps,
                    step -> (state, next) -> found.advice.stream().allMatch(advice -> {
                        boolean applies =
                                steps.get(Integer.parseInt(advice.move().name().substring(1))) == step
                                        && advice.markings().stream()
                                                .anyMatch(where -> IntStream.range(0, PLACES)
                                                        .allMatch(place -> where.orMore()
                                                                ? state.get(place)
                                                                        >= where.tokens()
                                                                                .get(place)
                                                                : state.get(place)
                                                                        == where.tokens()
                                                                                .get(place)));
                        return !applies
                                || NetRun.holds(workspace, values(workspace, net, state, next), advice.condition());
                    }));
            assertEquals(finishing, advised.keySet(), text);
            assertEquals(finishing, finishing(advised), text);
        }
    }

    private static Map<Symbol, Term> values(Workspace workspace, Net net, List<Integer> state, List<Integer> next) {
        Map<Symbol, Term> values = new HashMap<>();
        net.nextOf().forEach((variable, written) -> {
            int position = PLACES + "xy".indexOf(variable.name());
            values.put(variable, workspace.terms().arithmetic().numeral(Rational.of(state.get(position)), Sort.INT));
            values.put(written, workspace.terms().arithmetic().numeral(Rational.of(next.get(position)), Sort.INT));
        });
        return values;
    }

    @Property(tries = 40, seed = "34")
    void theAnswersAboutASystemAgreeWithAWalk(@ForAll long seed) {
        List<Step> steps = steps(new Random(seed));
        String goal = "(and (= p0 p1 p2 0) (= p3 1))";
        String script = script(steps) + "(set-option :reproducible-resource-limit 30000000)";
        var graph = walk(steps, step -> (state, next) -> true);
        Set<List<Integer>> finishing = finishing(graph);
        List<Sexp> responses = Scripts.responses(
                script + "(check-finish " + goal + ")(get-dead-steps)(get-finishing-states " + goal + ")");
        assertEquals(
                finishing.size() == graph.size() ? "holds" : "fails",
                responses.get(0).head(),
                script);
        assertEquals(
                "(" + String.join(" ", dead(steps, graph.keySet())) + ")",
                responses.get(1).toString(),
                script);
        String wrong = graph.keySet().stream()
                .map(state ->
                        "(and (= p0 %d) (= p1 %d) (= p2 %d) (= p3 %d) (= x %d) (= y %d) ".formatted(state.toArray())
                                + "(distinct answer " + finishing.contains(state) + "))")
                .collect(Collectors.joining());
        assertFalse(
                SecondSolver.isSatisfiable(
                        Stream.of("p0", "p1", "p2", "p3", "x", "y")
                                .map(name -> "(declare-const " + name + " Int)")
                                .collect(Collectors.joining()),
                        "(let ((answer " + responses.get(2) + ")) (or false " + wrong + "))"),
                script);
    }
}
