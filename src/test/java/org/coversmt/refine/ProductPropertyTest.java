package org.coversmt.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.LongBinaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.Sexp;

/** Products and quotients over a small box of integers, against a walk through its points. */
class ProductPropertyTest {
    private static final String DECLARATIONS =
            "(set-option :produce-models true)(declare-const x Int)(declare-const y Int)(declare-const z Int)";
    private static final String BOX = "(and (<= (- 3) x 3) (<= (- 3) y 3) (<= (- 3) z 3))";
    private static final List<long[]> POINTS = IntStream.range(0, 343)
            .mapToObj(i -> new long[] {i % 7 - 3, i / 7 % 7 - 3, i / 49 - 3})
            .toList();

    /** A term and its value at a point. A formula has the value 1 or 0. */
    private record Drawn(String text, ToLongFunction<long[]> value) {
        long at(long[] point) {
            return value.applyAsLong(point);
        }

        Drawn with(String pattern, Drawn other, LongBinaryOperator operator) {
            return new Drawn(
                    pattern.formatted(text, other.text), point -> operator.applyAsLong(at(point), other.at(point)));
        }
    }

    private static String numeral(long number) {
        return number < 0 ? "(- " + -number + ")" : "" + number;
    }

    /** A term over the first so many variables. Only those may be factors that are among the first {@code factors}. */
    private static Drawn term(Random random, int depth, int variables, int factors) {
        if (depth == 0) {
            int index = random.nextInt(variables);
            long number = random.nextInt(9) - 4;
            return random.nextInt(4) == 0
                    ? new Drawn(numeral(number), point -> number)
                    : new Drawn("xyz".substring(index, index + 1), point -> point[index]);
        }
        int kind = random.nextInt(7);
        Drawn left = term(random, depth - 1, kind < 2 ? variables : factors, factors);
        Drawn right = term(random, random.nextInt(depth), kind < 2 ? variables : factors, factors);
        return switch (kind) {
            case 0 -> left.with("(+ %s %s)", right, Long::sum);
            case 1 -> left.with("(- %s %s)", right, (a, b) -> a - b);
            case 2 ->
                left.with("(div_total %s %s)", right, (a, b) -> b == 0 ? 0 : (a - Math.floorMod(a, Math.abs(b))) / b);
            case 3 -> left.with("(mod_total %s %s)", right, (a, b) -> b == 0 ? a : Math.floorMod(a, Math.abs(b)));
            default -> left.with("(* %s %s)", right, (a, b) -> a * b);
        };
    }

    private static Drawn formula(Random random, int depth, int factors) {
        if (depth == 0) {
            Drawn left = term(random, 2, 3, factors);
            Drawn right = term(random, random.nextInt(2), 3, factors);
            return random.nextBoolean()
                    ? left.with("(= %s %s)", right, (a, b) -> a == b ? 1 : 0)
                    : left.with("(< %s %s)", right, (a, b) -> a < b ? 1 : 0);
        }
        Drawn left = formula(random, depth - 1, factors);
        Drawn right = formula(random, depth - 1, factors);
        return random.nextInt(4) == 0
                ? left.with("(or %s %s)", right, Math::max)
                : left.with("(and %s %s)", right, Math::min);
    }

    private static List<long[]> models(Drawn formula) {
        return POINTS.stream().filter(point -> formula.at(point) == 1).toList();
    }

    private static String asserting(Drawn formula) {
        return DECLARATIONS + "(assert " + BOX + ")(assert " + formula.text + ")";
    }

    @Property(tries = 70, seed = "1")
    void verdictsAndOptimaAreThoseOfThePoints(@ForAll long seed) {
        Random random = new Random(seed);
        Drawn formula = formula(random, 2, 3);
        Drawn goal = term(random, 2, 3, 3);
        List<long[]> models = models(formula);
        Statistics.label("unsat")
                .collect(models.isEmpty())
                .coverage(coverage -> List.of(true, false)
                        .forEach(each -> coverage.check(each).count(count -> count >= 15)));
        String script = asserting(formula) + "(maximize " + goal.text + ")(check-sat)(get-objectives)";
        List<Sexp> responses = Scripts.responses(script);
        assertEquals(models.isEmpty() ? "unsat" : "sat", responses.get(0).head(), script);
        models.stream()
                .mapToLong(goal::at)
                .max()
                .ifPresent(best -> assertEquals(
                        numeral(best),
                        responses.get(1).argument(0).items().get(1).toString(),
                        script));
    }

    @Property(tries = 15, seed = "2")
    void aFrontHasEachBestPointOnce(@ForAll long seed) {
        Random random = new Random(seed);
        Drawn formula = formula(random, 1, 3);
        Drawn gain = term(random, 1, 3, 3);
        Drawn cost = term(random, 1, 3, 3);
        List<long[]> models = models(formula);
        Set<String> front = models.stream()
                .filter(point -> models.stream()
                        .noneMatch(other -> gain.at(other) >= gain.at(point)
                                && cost.at(other) <= cost.at(point)
                                && gain.at(other) - cost.at(other) > gain.at(point) - cost.at(point)))
                .map(point -> numeral(gain.at(point)) + " " + numeral(cost.at(point)))
                .collect(Collectors.toSet());
        String script = "(set-option :opt.priority pareto)" + asserting(formula) + "(maximize " + gain.text
                + ")(minimize " + cost.text + ")" + "(check-sat)(get-objectives)".repeat(front.size()) + "(check-sat)";
        List<Sexp> responses = Scripts.responses(script);
        assertEquals("unsat", responses.get(responses.size() - 1).head(), script);
        assertEquals(
                front,
                responses.stream()
                        .filter(response -> response.head().equals("objectives"))
                        .map(point -> point.argument(0).items().get(1) + " "
                                + point.argument(1).items().get(1))
                        .collect(Collectors.toSet()),
                script);
    }

    @Property(tries = 40, seed = "3")
    void aCoverHoldsWhereAPointExists(@ForAll long seed) {
        Random random = new Random(seed);
        int factors = random.nextInt(4) == 0 ? 3 : 2;
        Drawn formula = formula(random, 1, factors);
        String script = asserting(formula) + "(get-cover :eliminate (z))";
        Sexp cover = Scripts.responses(script).get(0);
        if (cover.head().equals("error")) {
            assertTrue(factors == 3 && cover.toString().contains("the nonlinear term"), script + cover);
            return;
        }
        List<long[]> models = models(formula);
        List<long[]> plane = POINTS.subList(0, 49);
        String values = Scripts.each(
                plane.size(),
                i -> "(simplify (let ((x " + numeral(plane.get(i)[0]) + ") (y " + numeral(plane.get(i)[1]) + ")) "
                        + cover + "))");
        assertEquals(
                plane.stream()
                        .map(point ->
                                "" + models.stream().anyMatch(model -> model[0] == point[0] && model[1] == point[1]))
                        .toList(),
                Scripts.lines(values),
                script + cover);
    }
}
