package org.coversmt.solver.preprocess;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.session.Session;
import org.coversmt.session.options.Settings;
import org.coversmt.smtlib.command.Interpreter;
import org.coversmt.smtlib.output.StreamOutput;
import org.coversmt.smtlib.print.Naming;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.syntax.SExprReader;
import org.coversmt.support.limit.Budget;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;
import org.junit.jupiter.api.Test;

class SymmetryBreakerTest {
    private static final int SIZE = 4;

    /** A finite operation that obeys random laws: symmetric in its elements, unless {@code extra} tells them apart. */
    private static String finiteModelProblem(Random random, String extra) {
        String elements = Scripts.each(SIZE, i -> "e" + i);
        StringBuilder script = new StringBuilder(
                "(declare-sort U 0)(declare-fun op (U U) U)(declare-const u U)" + Scripts.constants("e", SIZE)
                        + "(define-fun element ((t U)) Bool (or " + Scripts.each(SIZE, i -> "(= t e" + i + ")")
                        + "))(assert (element u))(assert (distinct " + elements + "))");
        List<String> laws = new ArrayList<>(List.of("(element (op X Y))", "(or (= X Y) (not (= (op X u) (op Y u))))"));
        List<String> sides = List.of(
                "X",
                "Y",
                "u",
                "(op X Y)",
                "(op Y X)",
                "(op X (op X Y))",
                "(op (op X Y) Y)",
                "(op (op Y X) (op X Y))",
                "(op X X)");
        for (int i = 0; i < 2; i++) {
            laws.add(Scripts.pick(random, List.of("(= %s %s)", "(or (= X Y) (not (= %s %s)))"))
                    .formatted(Scripts.pick(random, sides.subList(3, sides.size())), Scripts.pick(random, sides)));
        }
        laws.forEach(law -> script.append(Scripts.each(
                SIZE * SIZE,
                cell -> "(assert " + law.replace("X", "e" + cell / SIZE).replace("Y", "e" + cell % SIZE) + ")")));
        return script + extra;
    }

    private static List<String> breakingClauses(String script) throws IOException {
        Interpreter interpreter = new Interpreter(Settings.defaults(), new StreamOutput(System.err, System.err));
        interpreter.run(SExprReader.of(script, 1));
        Session session = interpreter.session();
        TermPrinter printer = new TermPrinter(new Naming(), false, new Budget());
        return SymmetryBreaker.clausesFor(
                        session.terms(),
                        session.workspace().budget(),
                        session.stack().formulas(),
                        null)
                .stream()
                .map(printer::print)
                .toList();
    }

    @Property(tries = 60, seed = "9")
    void clausesAreFoundAndKeepTheVerdict(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String extra = Scripts.pick(random, List.of("", "", "(assert (= u e3))", "(assert (not (= (op e0 e0) e0)))"));
        String script = finiteModelProblem(random, extra);
        List<String> clauses = breakingClauses(script);
        List<String> verdicts = SecondSolver.run("(set-logic QF_UF)" + script + "(check-sat)"
                + clauses.stream().map(clause -> "(assert " + clause + ")").collect(Collectors.joining())
                + "(check-sat)");
        assertEquals(verdicts.get(0), verdicts.get(1), script);
        assertTrue(!clauses.isEmpty() || verdicts.get(0).equals("unsat"), script);
        assertEquals(verdicts.subList(0, 1), Scripts.lines(script + "(check-sat)"));
    }

    /** What tells the elements apart comes and goes, as an assertion, an assumption or through a number. */
    @Property(tries = 60, seed = "10")
    void nearlySymmetricSessionsKeepTheirVerdicts(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder script =
                new StringBuilder(finiteModelProblem(random, "(declare-fun rank (U) Int)(declare-const p Bool)"));
        for (int round = 0; round < 4; round++) {
            String breach = Scripts.pick(
                            random,
                            List.of(
                                    "(= u e%d)",
                                    "(= (op e%d e%d) e%d)",
                                    "(not (= (op u e%d) e%d))",
                                    "(< (rank e%d) (rank u) (rank e%d))"))
                    .formatted(random.nextInt(SIZE), random.nextInt(SIZE), random.nextInt(SIZE));
            script.append(Scripts.pick(
                            random,
                            List.of(
                                    "(push 1)(assert #)(check-sat)(pop 1)",
                                    "(push 1)(assert (= p #))(check-sat-assuming (p))(pop 1)",
                                    "(check-sat)(assert #)"))
                    .replace("#", breach));
        }
        assertEquals(
                SecondSolver.verdictsOfEachCheckAlone(script.toString()),
                Scripts.lines(script.toString()),
                script::toString);
    }

    @Test
    void aCoverAndAProjectionKeepEverySymmetricChoice() {
        String script = "(set-option :produce-models true)(declare-sort U 0)(declare-const u U)(declare-const v U)"
                + Scripts.constants("e", SIZE) + "(assert (distinct e0 e1 e2 e3))(assert (distinct u v))"
                + "(assert (or (= u e0) (= u e1) (= u e2) (= u e3)))(assert (or (= v e0) (= v e1) (= v e2) (= v e3)))";
        List<Sexp> responses =
                Scripts.responses(script + "(check-sat)(get-cover :eliminate (v))(get-projection :eliminate (v))");
        String declarations = StringUtils.substringBetween(script, "true)", "(assert");
        for (int i = 0; i < SIZE; i++) {
            assertTrue(SecondSolver.isSatisfiable(declarations, responses.get(1), "(= u e" + i + ")"));
        }
        assertFalse(SecondSolver.isSatisfiable(declarations, responses.get(2), Sexp.call("not", responses.get(1))));
    }

    @Test
    void constantsThatAreToldApartAreLeftAlone() throws IOException {
        String chain = Scripts.each(SIZE - 1, i -> "(assert (= (op e" + i + " e" + i + ") e" + (i + 1) + "))");
        assertEquals(List.of(), breakingClauses(finiteModelProblem(new Random(1), chain)));
    }

    /** Without symmetry this takes millions of steps; and the choice made for one check must not bind the next. */
    @Test
    void symmetryServesOneCheckOnly() {
        String pigeons = "(set-option :reproducible-resource-limit 300000)(declare-sort U 0)(declare-const few Bool)"
                + Scripts.constants("hole", 12) + Scripts.constants("p", 13)
                + Scripts.each(13, i -> "(assert (or " + Scripts.each(12, k -> "(= p" + i + " hole" + k + ")") + "))")
                + "(assert (xor few (distinct " + Scripts.each(13, i -> "p" + i) + ")))(assert (distinct "
                + Scripts.each(12, k -> "hole" + k) + "))";
        assertEquals(
                List.of("sat", "sat", "unsat"),
                Scripts.lines(pigeons + "(check-sat)(assert (= p0 hole7))(check-sat)(assert (not few))(check-sat)"));
    }
}
