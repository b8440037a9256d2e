package org.coversmt.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.testing.RandomArithmetic;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;

/** One command of a valid script is made unreadable. No definite answer may then contradict the original's. */
class LostCommandPropertyTest {
    private static final String DECLARATIONS =
            "(declare-const x Int)(declare-const y Int)(declare-const p Bool)(declare-const x.next Int)(declare-const y.next Int)";

    /** Formulas that are true, but outside what the solver decides. */
    private static final List<String> BEYOND = List.of(
            "(>= (exp 1.0) 0.0)",
            "(fp.isNaN (_ NaN 8 24))",
            "(= \"a\" \"a\")",
            "(forall ((m (Seq Int))) (= m m))",
            "(set.member x (set.singleton x))");

    /** The script has a hole {@code @} in each formula; one hole gets something unreadable. */
    private static void assertNoContradiction(String script, Random random) {
        int hole = StringUtils.ordinalIndexOf(script, "@", 1 + random.nextInt(StringUtils.countMatches(script, '@')));
        String damaged = (script.substring(0, hole) + Scripts.pick(random, BEYOND) + script.substring(hole + 1))
                .replace("@", "true");
        List<List<Sexp>> meant = answers(script.replace("@", "true"));
        List<List<Sexp>> given = answers(damaged);
        assertEquals(meant.size(), given.size());
        Statistics.label("refused")
                .collect(given.stream().flatMap(List::stream).anyMatch(Sexp::isError))
                .coverage(coverage -> coverage.check(true).percentage(percent -> percent >= 90));
        for (int i = 1; i < meant.size(); i += 2) {
            Sexp expected = meant.get(i).get(0);
            Sexp answer = given.get(i).get(0);
            assertTrue(
                    answer.isError()
                            || answer.head().equals("unknown")
                            || answer.equals(expected)
                            || (!answer.toString().matches("(un)?sa(t|fe)")
                                    && !SecondSolver.isSatisfiable(DECLARATIONS, Sexp.call("xor", answer, expected))),
                    damaged + "\n" + answer + " for " + expected);
        }
    }

    /** The responses between the marks that {@link #asking} sets: those at odd places are answers. */
    private static List<List<Sexp>> answers(String script) {
        return Arrays.stream(Scripts.output(script).split("\"mark\"\n", -1))
                .map(Sexp::parseAll)
                .toList();
    }

    private static String asking(String command) {
        return "(echo \"mark\")" + command + "(echo \"mark\")";
    }

    @Property(tries = 300, seed = "60")
    void verdictsAndCovers(@ForAll long seed) {
        Random random = new Random(seed);
        boolean global = random.nextInt(3) == 0;
        RandomArithmetic formulas = new RandomArithmetic(random, List.of("x", "y"), List.of(), List.of("p"));
        StringBuilder script = new StringBuilder("(set-option :global-declarations " + global + ")" + DECLARATIONS);
        for (int round = 0; round < 4; round++) {
            String formula = "(and @ " + formulas.conjunction(2, 0) + ")";
            String definition = random.nextBoolean()
                    ? "(define-fun d# () Bool %s)"
                    : "(define-fun c# () Bool %s)(define-fun d# () Bool c#)";
            String commands = Scripts.pick(
                    random,
                    List.of(
                            "(assert %s)",
                            "(push 1)(assert %s)" + asking("(check-sat)") + "(pop 1)",
                            definition + "(assert d#)",
                            definition + asking("(check-sat-assuming (d#))"),
                            global ? "(push 1)" + definition + "(pop 1)(assert d#)" : "(assert (! %s :named n#))",
                            global ? definition + "(reset-assertions)(assert d#)" : "(push 1)(assert %s)"));
            script.append(commands.replace("#", "" + round).formatted(formula));
            script.append(asking(random.nextBoolean() ? "(check-sat)" : "(get-cover :keep (x p))"));
        }
        assertNoContradiction(script.toString(), random);
    }

    @Property(tries = 100, seed = "61")
    void safety(@ForAll long seed) {
        Random random = new Random(seed);
        String script = DECLARATIONS
                + """
                (define-fun .x () Int (! (ite @ x x) :next x.next))(define-fun .y () Int (! y :next y.next))
                (define-fun start () Bool (! (and @ (= x 0)) :init true))
                (define-fun start2 () Bool (! (and @ (= y %d)) :init true))
                (define-fun counts () Bool (and @ (= x.next (ite (< x 3) (+ x 1) x))))
                (define-fun step () Bool (! counts :trans true))
                (define-fun step2 () Bool (! (and @ (= y.next (ite p y 0))) :trans true))
                (assert (and @ p))
                (define-fun one () Bool (! (and @ (<= x %d)) :invar-property 0))
                (define-fun two () Bool (! (and @ (= y %d)) :invar-property 1))
                """.replace("(ite @ x x)", "x").formatted(random.nextInt(2), 2 + random.nextInt(3), random.nextInt(2))
                + asking("(check-safety)")
                + asking("(check-safety 0)")
                + asking("(check-safety 1)");
        assertNoContradiction(script, random);
    }
}
