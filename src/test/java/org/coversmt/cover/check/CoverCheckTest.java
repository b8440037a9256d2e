package org.coversmt.cover.check;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.coversmt.cover.job.Elimination;
import org.coversmt.term.Term;
import org.coversmt.testing.EveryOperator;
import org.coversmt.testing.Formulas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The self-check passes an exact cover, and tells a near miss on either side of it. */
class CoverCheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        (and (or (< j i) (distinct i x y)) (<= i j)) | (distinct x y) | (distinct 0 x y) | does not imply
        (and (or (< j i) (distinct i x y)) (<= i j)) | (distinct x y) | true | no witness
        (and (<= r u s) (P u)) | (or (< r s) (and (= r s) (P r))) | (<= r s) | no witness
        (= x (* 2 i)) | (= (mod x 2) 0) | true | no witness
        (and (= e a) (Q e)) | (Q a) | (or (Q a) (= a b)) | no witness
        (and (< x i) (= y (div (price (row i)) 2)) (= 0 (f (price (row i))))) \
          | (or (= (f (* 2 y)) 0) (= (f (+ (* 2 y) 1)) 0)) | true | no witness
        """)
    void aWrongCoverIsCaught(String formula, String exact, String wrong, String fault) {
        Formulas formulas = new Formulas(EveryOperator.DECLARATIONS);
        Elimination elimination = Elimination.ofExactly(
                EveryOperator.ELIMINATED.stream().map(formulas::symbol).toList());
        CoverCheck check = new CoverCheck(formulas.workspace());
        Term body = formulas.read(formula);
        assertDoesNotThrow(() -> check.ofCover(body, elimination, formulas.read(exact)));
        String message = assertThrows(
                        IllegalStateException.class, () -> check.ofCover(body, elimination, formulas.read(wrong)))
                .getMessage();
        assertTrue(message.contains(fault), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    (forall ((t U)) (= (= t c) (= (f t) d))) | (and (distinct u c) (= (amount (f u)) (amount d))) | false
    (forall ((t U)) (= (= t c) (= (f t) d))) | (and (distinct u c) (= (amount (f u)) 7)) | (distinct (amount d) 7)
    (forall ((t Int)) (= (l (right t)) 0)) | (= (l (right e)) 1) | false
    true | (and (<= 0 e) (< e 1) (distinct a ((as const (Array Int Int)) e))) | (distinct a ((as const (Array Int Int)) 0))
    true | (distinct (store a (ite p 0 1) 7) ((as const (Array Int Int)) 7)) | (distinct a ((as const (Array Int Int)) 7))
    true | (distinct (store a (ite (> e 0) x y) 1) b) | (or (distinct (store a x 1) b) (distinct (store a y 1) b))
    true | (and (= x y) (= 6 (select a e)) (= 5 (select (select (store m x (store a 0 1)) y) e))) | false
    """)
    void aCoverThatIsTooWeakForArraysRecordsOrAxiomsIsCaught(String axiom, String formula, String exact) {
        Formulas formulas = new Formulas("""
        (declare-sort U 0)(declare-datatype Row ((row (amount Int))))(declare-datatype E ((left (l Int)) (right (r Int))))
        (declare-const c U)(declare-const d Row)(declare-fun f (U) Row)(declare-const x Int)(declare-const y Int)
        (declare-const a (Array Int Int))(declare-const b (Array Int Int))(declare-const m (Array Int (Array Int Int)))
        (declare-const u U)(declare-const e Int)(declare-const p Bool)(assert %s)""".formatted(axiom));
        Elimination elimination = Elimination.ofExactly(
                Stream.of("u", "e", "p").map(formulas::symbol).toList());
        CoverCheck check = new CoverCheck(formulas.workspace());
        Term body = formulas.read(formula);
        assertDoesNotThrow(() -> check.ofCover(body, elimination, formulas.read(exact)));
        assertThrows(IllegalStateException.class, () -> check.ofCover(body, elimination, formulas.read("true")));
    }

    @Test
    void aResultWithAnEliminatedSymbolIsRefused() {
        Formulas formulas = new Formulas(EveryOperator.DECLARATIONS);
        Elimination elimination = Elimination.ofExactly(List.of(formulas.symbol("i")));
        assertThrows(
                IllegalStateException.class, () -> elimination.requireKept(formulas.read("(< 0.0 (limit (< i y)))")));
    }

    @Test
    void aWrongSimplificationIsCaughtUnlessItIsRightWhereTheGivenFormulaHolds() {
        Formulas formulas = new Formulas(EveryOperator.DECLARATIONS);
        CoverCheck check = new CoverCheck(formulas.workspace());
        for (List<String> pair : List.of(
                List.of("(<= 0 x 9)", "(<= x 9)"), List.of("(<= x 9)", "(<= 0 x 9)"), List.of("(abs x)", "x"))) {
            Term original = formulas.read(pair.get(0));
            Term simplified = formulas.read(pair.get(1));
            assertDoesNotThrow(() -> check.ofSimplification(formulas.read("(<= 0 x)"), original, simplified));
            assertThrows(
                    IllegalStateException.class,
                    () -> check.ofSimplification(formulas.read("true"), original, simplified));
        }
    }
}
