package org.coversmt.simplify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.coversmt.testing.EveryOperator;
import org.coversmt.testing.Formulas;
import org.coversmt.testing.Grammar;
import org.coversmt.testing.HardProblems;
import org.coversmt.testing.RandomArithmetic;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;
import org.junit.jupiter.api.Test;

/** The simplifier alone, against the second solver. */
class SimplifierPropertyTest {
    private static void assertEqualAndNoLarger(String written, String standard, String given) {
        String script = EveryOperator.DECLARATIONS + "(simplify " + written + " :given " + given + ")";
        Sexp small = Scripts.answer(script);
        assertFalse(
                SecondSolver.isSatisfiable(
                        EveryOperator.DECLARATIONS, given, "(distinct " + standard + " " + small + ")"),
                script + small);
        Formulas formulas = new Formulas(EveryOperator.DECLARATIONS);
        int before = Size.of(formulas.read(written)).atoms;
        int after = Size.of(formulas.read(small.toString())).atoms;
        assertTrue(after <= before, script + small);
        assertFalse(
                !small.isAtom()
                        && small.atoms().stream().anyMatch(atom -> atom.equals("true") || atom.equals("false"))
                        && !small.atoms().contains("limit"),
                script + small);
        Statistics.label("shrinks")
                .collect(after < before)
                .coverage(coverage -> coverage.check(true).percentage(percent -> percent >= 10));
    }

    @Property(tries = 300, seed = "80")
    void termsOfEverySortAndOperator(@ForAll long seed) {
        Random random = new Random(seed);
        EveryOperator terms = new EveryOperator(random);
        Grammar.Drawn term = random.nextBoolean() ? terms.formula() : terms.term("BIRUE".charAt(random.nextInt(5)), 3);
        assertEqualAndNoLarger(
                term.text(),
                term.standard(),
                random.nextInt(3) == 0 ? terms.term('B', 2).standard() : "true");
    }

    /** Over one or two numbers most atoms are related, which is where ranges merge and cases widen. */
    @Property(tries = 300, seed = "81")
    void formulasOverFewNumbers(@ForAll long seed) {
        Random random = new Random(seed);
        RandomArithmetic formulas =
                switch (random.nextInt(4)) {
                    case 0 ->
                        new RandomArithmetic(random, List.of("x", "(mod x 6)", "(mod x 4)"), List.of(), List.of());
                    case 1 ->
                        new RandomArithmetic(random, List.of("x", "x", "y", "2", "(- 1)"), List.of(), List.of("p"));
                    case 2 ->
                        new RandomArithmetic(
                                random,
                                List.of(),
                                List.of("r", "r", "s", "1.0"),
                                List.of("(= hue red)", "(= hue blue)"));
                    default -> new RandomArithmetic(random, List.of("x"), List.of("r"), List.of()).withConversions();
                };
        String formula = formulas.formula(3, random.nextInt(4) / 3);
        assertEqualAndNoLarger(formula, formula, random.nextInt(4) == 0 ? formulas.formula(1, 0) : "true");
    }

    /** A set of integers between 0 and 11, given value by value, needs no more atoms than it has ends of runs. */
    @Property(tries = 60, seed = "82")
    void aListOfValuesBecomesRanges(@ForAll long seed) {
        int members = 1 + new Random(seed).nextInt(4095);
        String list = "(or false " + Scripts.each(12, value -> (members >> value & 1) == 1 ? "(= x " + value + ")" : "")
                + ")";
        Sexp small = Scripts.answer(EveryOperator.KEPT + "(simplify " + list + ")");
        assertFalse(SecondSolver.isSatisfiable(EveryOperator.KEPT, "(xor " + list + " " + small + ")"), list);
        assertTrue(
                Size.of(new Formulas(EveryOperator.KEPT).read(small.toString())).atoms
                        <= Integer.bitCount(members ^ (members << 1)),
                small::toString);
    }

    @Test
    void aHardFormulaIsLeftAfterACountedEffort() {
        String pigeons = HardProblems.pigeons(14);
        List<Sexp> commands = Sexp.parseAll(pigeons);
        String formula = "(and "
                + Scripts.each(
                        commands.size(),
                        i -> commands.get(i).head().equals("assert")
                                ? commands.get(i).argument(0).toString()
                                : "")
                + ")";
        assertEquals(
                1,
                Scripts.lines("(set-option :reproducible-resource-limit 3000000)" + pigeons + "(simplify " + formula
                                + ")")
                        .stream()
                        .filter(line -> !line.startsWith("(error"))
                        .count());
    }
}
