package org.coversmt.cover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.coversmt.session.options.Settings;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs and schemas of a real size, whose covers must be small and take work in proportion. Work is counted. */
class ProgramCoverTest {
    private static final int STATEMENTS = 150;

    private static String answer(String script) {
        // The self-check would have to run these programs, which takes far longer than their covers do.
        String answer = Scripts.output(
                new Settings(Map.of(), false, false, null),
                "(set-option :reproducible-resource-limit 5000000)" + script);
        assertFalse(answer.startsWith("(error"), answer);
        return answer.strip();
    }

    private static String numbered(int count, String text) {
        return Scripts.each(count, i -> text.replace("#", "" + i).replace("$", "" + (i + 1)));
    }

    /** Each is {@code x$ := x# < k# ? f(x#) : x# + 1}, perhaps with flags, a temporary or an error code. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "(ite (< x# k#) (= x$ (f x#)) (= x$ (+ x# 1)))",
                "(=> (< x# k#) (= x$ (f x#))) (=> (>= x# k#) (= (- x$ x#) 1))",
                "(or (and (= (f x#) x$) (< x# k#)) (and (<= k# x#) (= x$ (+ x# 1))))",
                "(= c# (< x# k#)) (or (not c#) (= x$ (f x#))) (or c# (= (+ x# 1) x$))",
                "(or (not c#) (< x# k#)) (or c# (not (< x# k#))) (=> c# (= x$ (f x#))) (or c# (= x$ (+ x# 1)))",
                "(ite (< x# k#) (and (= t# (f x#)) (= x$ t#)) (and (= t# x#) (= x$ (+ t# 1))))",
                "(=> (< x# k#) (= t# (f x#))) (= x$ (ite (< x# k#) t# (+ x# 1)))",
                "(or c# d#) (=> c# (and (< x# k#) (= x$ (f x#)))) (=> d# (and (<= k# x#) (= x$ (+ x# 1))))",
                "(ite (< x# k#) (and (= e# 0) (= t# (f x#))) (< e# 0)) (= x$ (ite (= e# 0) t# (+ x# 1)))"
            })
    void everySpellingOfBranchesGivesALinearCover(String statement) {
        String declarations = "(declare-fun f (Int) Int)(declare-const x0 Int)(declare-const r Int)"
                + numbered(STATEMENTS, "(declare-const k# Int)");
        for (String command : List.of("get-cover", "get-qe")) {
            String cover = answer(declarations + program(command, STATEMENTS, statement));
            assertTrue(cover.length() < 70 * STATEMENTS, cover);
        }
        String small = answer(declarations + program("get-cover", 4, statement));
        String expected = numbered(4, "(let ((x$ (ite (< x# k#) (f x#) (+ x# 1))))") + "(= r x4)))))";
        assertFalse(SecondSolver.isSatisfiable(declarations, "(distinct " + small + " " + expected + ")"), small);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(=> (<= k# x#) (= x$ (- x# k#))) (=> (<= x# k#) (= x$ (- k# x#)))",
                "(<= k# x$) (<= (f x#) x$) (or (= x$ k#) (= x$ (f x#)))"
            })
    void overlappingGuardsAndContractsDefineToo(String statement) {
        String cover = answer("(declare-fun f (Int) Int)(declare-const x0 Int)(declare-const r Int)"
                + numbered(STATEMENTS, "(declare-const k# Int)") + program("get-cover", STATEMENTS, statement));
        assertTrue(cover.length() < 70 * STATEMENTS, cover);
    }

    private static String program(String command, int length, String statement) {
        return "(" + command + " (exists (" + numbered(length, "(x$ Int)(t# Int)(e# Int)(c# Bool)(d# Bool)")
                + ") (and (= r x" + length + ")" + numbered(length, statement) + ")))";
    }

    private static final String STAFF = """
            (set-option :undef true)(declare-sort Employee 0)(declare-sort Plan 0)
            (declare-fun boss (Employee) Employee)(declare-fun badge (Employee) Int)(declare-fun plan (Employee) Plan)
            (declare-fun fee (Plan) Int)(declare-fun salary (Employee) Int)(declare-fun budget (Employee) Int)
            (assert (forall ((e Employee) (f Employee)) (=> (= (badge e) (badge f)) (= e f))))
            (assert (forall ((e Employee)) (<= 0 (salary e) (budget e))))
            """ + numbered(301, "(declare-const e# Employee)");

    @Test
    void aRankedColumnWithACheckSaysDistinctOnce() {
        String cover = answer(
                STAFF + numbered(30, "(assert (< (salary e#) (salary e$)))") + "(get-cover :eliminate (salary))");
        assertTrue(cover.contains("(distinct e0 e1 e2") && cover.contains("(<= 30 (budget e30))"), cover);
        assertEquals(31, Sexp.parse(cover).arguments().size(), cover);
    }

    @Test
    void aForeignKeyThatOneRowCanServeLeavesAConjunctForEach() {
        String cover = answer(
                STAFF + numbered(300, "(assert (<= 1 (fee (plan e#)) (budget e#)))") + "(get-cover :eliminate (plan))");
        assertTrue(cover.length() < 300 * 150, cover);
    }

    @Test
    void aForeignKeyIntoItsOwnTableIsHiddenRowByRow() {
        String cover = answer(STAFF + numbered(100, "(assert (<= (salary (boss e#)) (budget e#)))")
                + "(get-cover :eliminate (boss))");
        assertTrue(cover.length() < 100 * 150, cover);
    }

    @Test
    void aProjectionTellsOnlyThoseRowsApartThatMustBe() {
        List<String> responses = Scripts.lines("""
                (declare-sort Visit 0)(declare-fun price (Visit) Int)(declare-fun cap (Visit) Int)
                """
                + numbered(20, "(declare-const v# Visit)(assert (<= (price v#) (cap v#)))(assert (= (cap v#) #))")
                + "(check-sat)(get-projection :eliminate (price))");
        assertFalse(responses.get(1).contains("not") || responses.get(1).contains("error"), responses.get(1));
    }

    @Test
    void keepingWarnsOfAColumnThatAnAxiomKeepsToo() {
        String output = Scripts.output(STAFF + "(assert (< 5 (salary e0)))(get-cover :keep (e0))");
        assertTrue(
                output.startsWith("; warning: the answer mentions salary:") && output.endsWith("(< 5 (salary e0))\n"),
                output);
    }
}
