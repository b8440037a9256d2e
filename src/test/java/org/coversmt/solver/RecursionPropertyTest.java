package org.coversmt.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.coversmt.api.Solver;
import org.coversmt.api.SolverException;
import org.coversmt.testing.Scripts;
import org.junit.jupiter.api.Test;

/** Two functions that call each other on a falling counter, against running them. Their bodies also mention a declared constant. */
class RecursionPropertyTest {
    private static final int RESULTS = 8;

    /** The counter, the other argument, and the constant. */
    private record Frame(int n, int a, int c) {}

    private record Drawn(String text, ToIntFunction<Frame> value) {
        int at(Frame frame) {
            return value.applyAsInt(frame);
        }
    }

    private final List<Drawn> bodies = new ArrayList<>();

    private Drawn term(Random random, int depth, boolean calls) {
        if (depth == 0) {
            int number = random.nextInt(5);
            return Scripts.pick(
                    random,
                    List.of(
                            new Drawn("n", Frame::n),
                            new Drawn("a", Frame::a),
                            new Drawn("c", Frame::c),
                            new Drawn("" + number, frame -> number)));
        }
        Drawn left = term(random, depth - 1, calls);
        Drawn right = term(random, random.nextInt(depth), calls);
        return switch (random.nextInt(calls ? 6 : 3)) {
            case 0 -> new Drawn("(- " + left.text + " " + right.text + ")", frame -> left.at(frame) - right.at(frame));
            case 1 -> new Drawn("(* c " + left.text + ")", frame -> frame.c * left.at(frame));
            case 2 ->
                new Drawn(
                        "(ite (< a n) " + left.text + " " + right.text + ")",
                        frame -> (frame.a < frame.n ? left : right).at(frame));
            default -> call(random.nextInt(2), 1 + random.nextInt(2), left);
        };
    }

    private Drawn call(int function, int fall, Drawn argument) {
        return new Drawn(
                "(f" + function + " (- n " + fall + ") " + argument.text + ")",
                frame -> bodies.get(function).at(new Frame(frame.n - fall, argument.at(frame), frame.c)));
    }

    private Drawn body(Random random) {
        Drawn base = term(random, 1, false);
        Drawn step = term(random, 2, true);
        return new Drawn(
                "(ite (<= n 0) " + base.text + " (+ 1 " + step.text + "))",
                frame -> frame.n <= 0 ? base.at(frame) : 1 + step.at(frame));
    }

    @Property(tries = 150, seed = "1")
    void checksAndValuesAreThoseOfRunning(@ForAll long seed) {
        Random random = new Random(seed);
        bodies.clear();
        bodies.addAll(List.of(body(random), body(random)));
        Drawn first = bodies.get(0);
        int wanted = random.nextInt(RESULTS);
        Set<String> models = IntStream.range(0, 24)
                .mapToObj(i -> new Frame(i % 4, i / 4 % 2, i / 8))
                .filter(frame -> first.at(frame) == wanted)
                .map(frame -> "((n %d) (a %d) (c %d))".formatted(frame.n, frame.a, frame.c))
                .collect(Collectors.toSet());
        Statistics.label("unsat")
                .collect(models.isEmpty())
                .coverage(coverage -> List.of(true, false)
                        .forEach(each -> coverage.check(each).count(count -> count >= 20)));
        String script = "(set-option :produce-models true)(declare-const c Int)"
                + "(define-funs-rec ((f0 ((n Int) (a Int)) Int) (f1 ((n Int) (a Int)) Int)) (" + first.text + " "
                + bodies.get(1).text + "))"
                + "(declare-const n Int)(declare-const a Int)(assert (and (<= 0 n 3) (<= 0 a 1) (<= 0 c 2)))"
                + "(push 1)(assert (= c 2))(check-sat)(get-value ((f0 4 1)))(pop 1)"
                + "(assert (= (f0 n a) " + wanted + "))(check-sat)(get-value (n a c))";
        List<String> lines = Scripts.lines(script);
        int value = first.at(new Frame(4, 1, 2));
        assertEquals("(((f0 4 1) " + (value < 0 ? "(- " + -value + ")" : value) + "))", lines.get(1), script);
        assertEquals(models.isEmpty() ? "unsat" : "sat", lines.get(2), script);
        assertEquals(!models.isEmpty(), models.contains(lines.get(3)), script);
    }

    @Test
    void theApiBindsNoConstantOfADefinition() {
        Solver solver = Solver.create();
        solver.run("(declare-const c Int)(define-fun-rec f ((n Int)) Int (ite (<= n 0) c (f (- n 1))))");
        assertThrows(
                SolverException.class,
                () -> solver.terms().exists(List.of(solver.parse("c")), solver.parse("(= (f 1) 1)")));
    }
}
