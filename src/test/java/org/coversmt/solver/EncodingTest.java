package org.coversmt.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The encodings and lemmas that small random formulas would not reach. */
class EncodingTest {
    private static void assertSameVerdicts(String script) {
        assertEquals(SecondSolver.run("(set-logic QF_UF)" + script), Scripts.lines(script), script);
    }

    @Property(tries = 60, seed = "7")
    void largeDistinctsInEveryPolarity(@ForAll long seed) {
        Random random = new Random(seed);
        Supplier<String> constant = () -> "x" + random.nextInt(20);
        Supplier<String> distinct = () -> {
            List<String> names = new ArrayList<>(
                    IntStream.range(0, 20).mapToObj(i -> "x" + i).toList());
            Collections.shuffle(names, random);
            return "(distinct " + String.join(" ", names.subList(0, 13 + random.nextInt(5))) + ")";
        };
        assertSameVerdicts("(declare-sort U 0)" + Scripts.constants("x", 20)
                + Scripts.each(8, step -> {
                    String equation = "(= " + constant.get() + " " + constant.get() + ")";
                    String formula = Scripts.pick(
                                    random, List.of("%s", "%s", "(not %s)", "(or %s %s)", "(xor %s %s)", "%2$s"))
                            .formatted(distinct.get(), equation);
                    return "(push 1)(assert " + formula + ")(check-sat)" + (random.nextInt(3) == 0 ? "(pop 1)" : "");
                }));
    }

    @Property(tries = 100, seed = "8")
    void disjunctionsOfEquationsWithAndWithoutCommonParts(@ForAll long seed) {
        Random random = new Random(seed);
        Supplier<String> equation = () -> "(= x" + random.nextInt(6) + " x" + random.nextInt(6) + ")";
        Supplier<String> branches = () -> "(or "
                + Scripts.each(
                        2 + random.nextInt(2),
                        i -> "(and " + Scripts.each(2 + random.nextInt(3), k -> equation.get()) + ")")
                + ")";
        assertSameVerdicts("(declare-sort U 0)(declare-const p Bool)" + Scripts.constants("x", 6)
                + Scripts.each(
                        6,
                        step -> "(push 1)(assert "
                                + Scripts.pick(random, List.of("%s", "(= p %s)", "(or (and %s %s) %s)"))
                                        .formatted(branches.get(), equation.get(), branches.get())
                                + ")(assert (not " + equation.get() + "))(check-sat)"
                                + (random.nextBoolean() ? "(pop 1)" : "")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(or (and (= x# y#) (= y# x+)) (and (= x# z#) (= z# x+)))",
                "(ite p# (and (= x# y#) (= y# x+)) (and (= x# z#) (= z# x+)))",
                "(and (=> p# (= x# y#)) (=> p# (= y# x+)) (or p# (= x# z#)) (or p# (= z# x+)))"
            })
    void diamondsTakeLittleSearch(String diamond) {
        int size = 100;
        String script = "(set-option :reproducible-resource-limit 30000000)(declare-sort U 0)"
                + Scripts.constants("x", size + 1) + Scripts.constants("y", size) + Scripts.constants("z", size)
                + Scripts.each(
                        size,
                        i -> "(declare-const p" + i + " Bool)(assert "
                                + diamond.replace("#", "" + i).replace("+", "" + (i + 1)) + ")");
        assertEquals(
                List.of("unsat", "sat"),
                Scripts.lines(script + "(check-sat-assuming ((distinct x0 x" + size
                        + ")))(check-sat-assuming ((distinct x0 y7)))"));
    }
}
