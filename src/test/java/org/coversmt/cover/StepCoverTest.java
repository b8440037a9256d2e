package org.coversmt.cover;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Images of steps that choose among actions, however the choice is spelled. */
class StepCoverTest {
    private enum Spelling {
        DISJUNCTION,
        SELECTOR,
        ITE,
        FLAGS,
        CLAUSES;

        /** The choice among some actions, by the number {@code act} or the flags {@code a0}, {@code a1} and so on. */
        String of(int count, IntFunction<String> action) {
            String anyFlag = "(or " + Scripts.each(count, i -> "a" + i) + ")";
            return switch (this) {
                case DISJUNCTION -> "(or " + Scripts.each(count, action::apply) + ")";
                case SELECTOR ->
                    "(<= 0 act " + (count - 1) + ")"
                            + Scripts.each(count, i -> "(=> (= act " + i + ") " + action.apply(i) + ")");
                case ITE ->
                    Scripts.each(count, i -> "(ite (= act " + i + ") " + action.apply(i)) + " false"
                            + ")".repeat(count);
                case FLAGS -> anyFlag + Scripts.each(count, i -> "(=> a" + i + " " + action.apply(i) + ")");
                case CLAUSES -> anyFlag + Scripts.each(count, i -> "(or (not a" + i + ") " + action.apply(i) + ")");
            };
        }
    }

    private static String forEach(int count, String text) {
        return Scripts.each(count, i -> text.replace("#", "" + i));
    }

    private static String cover(String declarations, String variables, String formula) {
        String cover = Scripts.output("(set-option :reproducible-resource-limit 5000000)" + declarations
                        + "(get-cover (exists (" + variables + ") " + formula + "))")
                .strip();
        assertFalse(cover.startsWith("(error"), formula + cover);
        return cover;
    }

    @ParameterizedTest
    @EnumSource(Spelling.class)
    void theImageOfInterleavedProcessesIsSmall(Spelling spelling) {
        int count = 6;
        String declarations = "(declare-sort U 0)(declare-fun f (U) U)(declare-fun ok (U) Bool)(declare-const now U)"
                + forEach(count, "(declare-const S# Int)(declare-const W# U)(declare-const D# U)");
        List<String> moves = List.of(
                "(= s# 0) (= S# 1) (= W# w#) (= now d#) (= D# (f now))",
                "(= s# 1) (= S# 2) (= W# (f w#)) (= now d#) (= D# w#)",
                "(= s# 2) (= S# 0) (= W# now) (= D# d#) (distinct now d#)");
        String step = spelling.of(
                3 * count,
                k -> "(and " + moves.get(k % 3).replace("#", "" + k / 3)
                        + Scripts.each(
                                count, j -> j == k / 3 ? "" : "(= S# s#) (= W# w#) (= D# d#)".replace("#", "" + j))
                        + ")");
        String cover = cover(
                declarations,
                "(act Int)" + forEach(3 * count, "(a# Bool)") + forEach(count, "(s# Int) (w# U) (d# U)"),
                "(and " + forEach(count, "(or (= s# 0) (ok w#))") + step + ")");
        String moved =
                "(or (and (= S# 1) (= D# (f now))) (and (= S# 2) (= W# (f D#)) (ok D#)) (and (= S# 0) (= W# now) (distinct now D#)))";
        String image = "(or "
                + Scripts.each(
                        count,
                        i -> "(and " + moved.replace("#", "" + i)
                                + Scripts.each(count, j -> j == i ? "" : "(or (= S# 0) (ok W#))".replace("#", "" + j))
                                + ")")
                + ")";
        assertFalse(SecondSolver.isSatisfiable(declarations, "(distinct " + cover + " " + image + ")"), cover);
        assertTrue(cover.length() < 2 * image.length(), cover);
    }

    /** Here guards may hold together, and other conjuncts speak of them. */
    @Test
    void randomStepsAgreeWithAListOfAllWitnesses() {
        Random random = new Random(31);
        String declarations = forEach(4, "(declare-const y# Int)");
        List<String> guards = List.of("a0", "a1", "a2", "(not a0)", "(= act 0)", "(= 1 act)", "(= y0 1)", "(= y0 0)");
        List<String> sides = List.of(
                "(or a0 a1 a2)",
                "(or a0 a1)",
                "(=> a0 a1)",
                "(=> a1 (= e0 y1))",
                "(or a2 (= act 0))",
                "(or (< e1 e2) (= y2 1))");
        for (int draw = 0; draw < 40; draw++) {
            Spelling spelling = Spelling.values()[random.nextInt(Spelling.values().length)];
            String step = random.nextBoolean()
                    ? spelling.of(
                            2 + (spelling == Spelling.SELECTOR || spelling == Spelling.ITE ? 0 : 1),
                            i -> action(random))
                    : Scripts.each(3, i -> "(=> " + Scripts.pick(random, guards) + " " + action(random) + ")");
            String formula = "(and (<= 0 act 1)" + forEach(3, "(<= 0 e# 1)") + step + Scripts.pick(random, sides)
                    + Scripts.pick(random, sides) + ")";
            String cover = cover(declarations, "(act Int)" + forEach(3, "(a# Bool) (e# Int)"), formula);
            String witnesses = Scripts.each(
                    128,
                    bits -> "(let ((act " + (bits >> 6) + ")"
                            + Scripts.each(
                                    3,
                                    i -> "(e" + i + " " + (bits >> i & 1) + ") (a" + i + " "
                                            + ((bits >> 3 + i & 1) == 1) + ")")
                            + ") " + formula + ")");
            assertFalse(
                    SecondSolver.isSatisfiable(declarations, "(distinct " + cover + " (or " + witnesses + "))"),
                    formula + cover);
        }
    }

    /** No linear part bounds the factors. Every action defines them, so the witnesses are among the actions' values. */
    @ParameterizedTest
    @EnumSource(Spelling.class)
    void productsOfWhatEachActionDefinesAreKept(Spelling spelling) {
        Random random = new Random(36 + spelling.ordinal());
        String declarations = forEach(3, "(declare-const y# Int)");
        List<String> values = List.of("y0", "y1", "y2", "(+ y0 1)", "(- y1 y2)");
        List<String> conditions = List.of("(= y2 (* e0 e1))", "(< (* e0 y1) e1)", "(< e0 e1)", "(< 1 (* e1 e1))");
        for (int draw = 0; draw < 4; draw++) {
            List<String> actions = new ArrayList<>();
            List<String> witnesses = new ArrayList<>();
            String shared = Scripts.pick(random, List.of("(<= e0 e1)", "(distinct y0 (* e0 e1))"));
            for (int i = 0; i < 4; i++) {
                String first = Scripts.pick(random, values);
                String second = Scripts.pick(random, values);
                String condition = Scripts.pick(random, conditions);
                actions.add("(and (= e0 " + first + ") (= e1 " + second + ") " + condition + ")");
                witnesses.add("(let ((e0 " + first + ") (e1 " + second + ")) (and " + shared + condition + "))");
            }
            String formula = "(and " + shared + spelling.of(actions.size(), actions::get) + ")";
            String cover = cover(declarations, "(act Int) (e0 Int) (e1 Int)" + forEach(4, "(a# Bool)"), formula);
            String differs = "(distinct " + cover + " (or " + String.join(" ", witnesses) + "))";
            List<String> points = List.of("(- 1)", "0", "1", "2");
            String somewhere = Scripts.each(
                    64,
                    point -> "(let (" + Scripts.each(3, i -> "(y" + i + " " + points.get(point >> 2 * i & 3) + ")")
                            + ") " + differs + ")");
            assertFalse(SecondSolver.isSatisfiable("", "(or " + somewhere + ")"), formula + cover);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"(or (distinct e a#) (< y b#))", "(or (= e a#) (< y b#))"})
    void clausesAreNotMultipliedOutWhereAFactorHasFewValues(String clause) {
        String declarations = "(declare-const y Int)(declare-const z Int)"
                + forEach(4, "(declare-const a# Int)(declare-const b# Int)");
        String cover = cover(declarations, "(e Int)", "(and (< (* e y) z) (<= 0 e 20)" + forEach(4, clause) + ")");
        assertTrue(cover.length() < 21 * (4 * clause.length()), cover);
    }

    private static String action(Random random) {
        List<String> values = List.of("y0", "y1", "y2", "y3", "0", "1", "(+ y1 1)");
        List<String> conditions =
                List.of("(< e0 e1)", "(<= (+ e0 e2) y3)", "(distinct e1 y2)", "(< y3 (+ e1 e2))", "a1", "(not a2)");
        return "(and " + Scripts.each(3, i -> "(= e" + i + " " + Scripts.pick(random, values) + ")") + " "
                + Scripts.pick(random, conditions) + ")";
    }
}
