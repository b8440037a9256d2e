package org.coversmt.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.coversmt.axiom.AssertionParts;
import org.coversmt.axiom.Axioms;
import org.coversmt.model.Model;
import org.coversmt.solver.stack.Verdict;
import org.coversmt.testing.Formulas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model that was found without an axiom is held against it. */
class ModelCheckerTest {
    private static final String START = """
        (declare-sort U 0)(declare-const c U)(declare-const d U)(declare-fun f (U) U)(declare-fun n (U) Int)(declare-fun g (Int) Int)
        (assert (and (distinct c d) (= (f c) c) (= (f d) d) (= (n c) 1) (= (n d) 1) (= (g 0) 0)))""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    (forall ((x U)) (= (n x) 1)) | true
    (forall ((x U)) (= (f x) x)) | false
    (forall ((x U)) (= (= x c) (= (f x) d))) | false
    (forall ((x U)) (= (= x c) (= (f x) c))) | false
    (forall ((x U)) (= (= x d) (= (f x) d))) | true
    (forall ((x U) (y U)) (=> (= (n x) (n y)) (= x y))) | false
    (forall ((x U) (y U)) (or (= x y) (= (n x) (n y)))) | true
    (forall ((x Int)) (= (g x) x)) | false
    (forall ((x Int)) (<= (g x) 0)) | true
    """)
    void everyElementCountsAlsoOneThatNoTermHas(String axiom, boolean holds) {
        Formulas formulas = new Formulas(START);
        Workspace plain = formulas.workspace();
        Model model = plain.modelOf(formulas.session().stack().formulas());
        Axioms axioms = new Axioms();
        AssertionParts.of(plain.terms(), plain.budget(), formulas.read(axiom))
                .axioms()
                .forEach(axioms::add);
        assertEquals(holds, ModelChecker.satisfies(plain.withAxioms(axioms), model, List.of()));
    }

    @Test
    void aWrongModelGivesUnknownAndAsksForAReport() {
        Formulas formulas = new Formulas(START);
        Model other = new Formulas(START).workspace().modelOf(List.of());
        Verdict verdict = Verdict.check(formulas.workspace(), formulas.session().stack(), List.of(), false);
        assertEquals(Verdict.Status.SAT, verdict.evaluated().status());
        Verdict doubted = verdict.with(other).evaluated();
        assertEquals(Verdict.Status.UNKNOWN, doubted.status());
        assertTrue(doubted.warning().contains("report"));
    }
}
