package org.coversmt.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.coversmt.session.options.Settings;
import org.coversmt.testing.Scripts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Families on which a solver easily takes quadratic time. Work is counted, and must stay in proportion to the size. */
class LinearGrowthTest {
    private static final int SIZE = 3000;

    private static List<String> responses(String script) {
        return Scripts.output(
                        new Settings(Map.of(), false, false, null),
                        "(set-option :reproducible-resource-limit " + 700 * SIZE + ")" + script)
                .lines()
                .toList();
    }

    private static String numbered(String text) {
        return Scripts.each(SIZE, i -> text.replace("#", "" + i).replace("$", "" + (i + 1)));
    }

    @Test
    void aDatatypeWithManyConstructors() {
        assertEquals(
                List.of("sat", "unsat", "unsat"),
                responses(
                        "(declare-datatype D (" + numbered("(c# (s# Int))") + "))(declare-const x D)(declare-const y D)"
                                + "(assert (distinct x y))(check-sat)(check-sat-assuming ((= x (c7 1)) (= x (c9 1))))"
                                + numbered("(assert (not ((_ is c#) y)))") + "(check-sat)"));
    }

    @Test
    void aDisjunctionThatNeedsAnInstanceForEachDisjunct() {
        assertEquals(
                List.of("unsat"),
                responses("(declare-const c Int)"
                        + numbered(
                                "(declare-fun f# (Int) Int)(assert (forall ((x Int)) (! (> (f# x) #) :pattern ((f# x)))))")
                        + "(assert (or " + numbered("(< (f# c) 0)") + "))(check-sat)"));
    }

    @Test
    void aLongDerivation() {
        assertEquals(
                List.of("unsat"),
                responses("(set-logic HORN)(declare-fun P0 (Int) Bool)(assert (P0 0))"
                        + numbered("(declare-fun P$ (Int) Bool)(assert (forall ((x Int)) (=> (P# x) (P$ (+ x 1)))))")
                        + "(assert (forall ((x Int)) (=> (and (P" + SIZE + " x) (> x 0)) false)))(check-sat)"));
    }

    @Test
    void aChainOfDifferencesUnderNamesAndAnObjective() {
        assertEquals(
                List.of("sat", "(objectives (x" + SIZE + " " + SIZE + "))", "unsat"),
                responses("(set-option :produce-unsat-cores true)(declare-const x0 Int)"
                        + numbered("(declare-const x$ Int)(assert (! (< x# x$) :named a#))")
                        + "(assert (<= 0 x0))(push 1)(minimize x" + SIZE + ")(check-sat)(get-objectives)(pop 1)"
                        + "(assert (< x" + SIZE + " " + SIZE + "))(check-sat)"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"true", "(= (mod n 7) 3)"})
    void aSmallMultipleOfAnInteger(String condition) {
        assertEquals(
                List.of("sat", "((n 100000001))"),
                responses(
                        "(set-option :produce-models true)(declare-const n Int)(assert (<= 0 (* 2 n) 200000003))(assert "
                                + condition + ")(maximize (* 0.000001 (to_real n)))(check-sat)(get-value (n))"));
    }

    @Test
    void aChainOfNamedStores() {
        assertEquals(
                List.of("sat"),
                responses("(declare-const a0 (Array Int Int))"
                        + numbered("(declare-const a$ (Array Int Int))(assert (= a$ (store a# # $)))")
                        + "(check-sat)"));
    }
}
