package org.coversmt.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.coversmt.session.options.Settings;
import org.junit.jupiter.api.Test;

/** The Java API and the commands are asked the same questions, each in a solver of its own. */
class SameAnswersTest {
    private static final String DECLARATIONS = """
        (declare-sort U 0)(declare-const a U)(declare-const b U)(declare-fun f (U) U)(declare-const x Int)(declare-const y Int)
        (declare-datatype L ((nil) (cons (hd Int) (tl L))))(declare-fun P (Int) Bool)""";
    private static final String LOOP =
            "(set-logic HORN)#(assert (! (P 0) :named start))(assert (forall ((n Int)) (=> (P n) (P (+ n 2)))))";
    private static final List<String> SCRIPTS = List.of(
            "#(assert (! (= (f a) b) :named link))(assert (< x y 3))",
            "#(assert (! (< x 0) :named low))(assert (! (> y 0) :named idle))(assert (! (> x 0) :named high))",
            "#(assert (= (hd nil) (div x 0) 4))(maximize (- (abs y)))",
            "#(assert (forall ((u U)) (= (= u a) (= (f u) a))))(assert (distinct a b))",
            "#(assert (= x 2))(assert (= (str.len \"a\") y))",
            LOOP + "(assert (forall ((n Int)) (=> (and (P n) (< n 0)) false)))",
            LOOP + "(assert (! (forall ((n Int)) (=> (and (P n) (> n 5)) false)) :named goal))");
    private static final String SOME = "(exists ((n Int)) (and (< x n y) (= a (f b))))";

    private record Question(String command, java.util.function.Function<Solver, Object> call) {}

    private static final List<Question> QUESTIONS = List.of(
            new Question("(check-sat)", Solver::check),
            new Question("(check-sat-assuming (" + SOME + "))", solver -> solver.check(solver.parse(SOME))),
            new Question(
                    "(check-sat)(eval (P 4))",
                    solver -> solver.check() + " " + solver.model().isTrue(solver.parse("(P 4)"))),
            new Question(
                    "(check-sat)(eval " + SOME + ")",
                    solver -> solver.check() + " " + solver.model().isTrue(solver.parse(SOME))),
            new Question("(check-sat)(get-unsat-core)", solver -> solver.check() + " " + listed(solver.unsatCore())),
            new Question(
                    "(check-sat-assuming ((< x 1) (< 0 y) (> x 1)))(get-unsat-assumptions)",
                    solver -> solver.check(solver.parse("(< x 1)"), solver.parse("(< 0 y)"), solver.parse("(> x 1)"))
                            + " " + listed(solver.unsatAssumptions()).replace("(< 1 x)", "(> x 1)")),
            new Question(
                    "(check-sat)(get-projection :eliminate (y))",
                    solver -> solver.check() + " " + solver.projectionEliminating(List.of(solver.function("y")))),
            new Question("(get-cover " + SOME + ")", solver -> solver.cover(solver.parse(SOME))),
            new Question(
                    "(get-cover :keep (x a))",
                    solver -> solver.coverKeeping(List.of(solver.function("x"), solver.function("a")))),
            new Question("(get-qe " + SOME + ")", solver -> solver.withoutQuantifiers(solver.parse(SOME))),
            new Question("(get-completion-qe " + SOME + ")", solver -> solver.eliminateQuantifiers(solver.parse(SOME))),
            new Question(
                    "(simplify (or (< x 1) (< x 2)) :given (< y 0))",
                    solver -> solver.given(solver.parse("(< y 0)")).simplify(solver.parse("(or (< x 1) (< x 2))"))),
            new Question(
                    "(get-abduct A (< x 0) :keep (y))",
                    solver -> solver.abducts(solver.parse("(< x 0)"))
                            .keeping(List.of(solver.function("y")))
                            .map(abduct -> "(define-fun A () Bool " + abduct + ")")
                            .orElse("fail")));

    private static String listed(List<?> items) {
        return items.stream().map(Object::toString).collect(Collectors.joining(" ", "(", ")"));
    }

    private static Solver after(String script) {
        Solver solver = Solver.create();
        solver.run(
                "(set-option :produce-models true)(set-option :produce-unsat-cores true)(set-option :produce-unsat-assumptions true)"
                        + script.replace("#", DECLARATIONS));
        return solver;
    }

    @Test
    void bothGiveTheSameAnswerOrTheSameError() {
        for (Question question : QUESTIONS) {
            int answered = 0;
            for (String script : SCRIPTS) {
                String response = after(script)
                        .run(question.command())
                        .replaceAll("(?m)^; warning: the answer mentions.*", "")
                        .strip()
                        .replace('\n', ' ');
                try {
                    assertEquals(
                            response.toLowerCase(Locale.ROOT),
                            question.call().apply(after(script)).toString().toLowerCase(Locale.ROOT),
                            script + question.command());
                    answered++;
                } catch (SolverException refusal) {
                    assertTrue(
                            response.endsWith(refusal.getMessage() + "\")"),
                            script + question.command() + response + refusal);
                }
            }
            assertTrue(answered > 0, question.command());
        }
    }

    @Test
    void theTestsOfTheApiRunWithSelfChecks() {
        assertTrue(Settings.defaults().verifies());
    }
}
