package org.coversmt.cover.check;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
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
