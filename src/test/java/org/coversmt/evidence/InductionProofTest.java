package org.coversmt.evidence;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.coversmt.session.AnnotatedSystem;
import org.coversmt.session.Session;
import org.coversmt.session.names.Annotation;
import org.coversmt.system.TransitionSystem;
import org.coversmt.testing.Formulas;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each of the three conditions of a proof can fail alone. */
class InductionProofTest {
    private static final String COUNTER = """
        (declare-const x Int)(declare-const step Int)(assert (< 0 step))
        (define-const .x Int (! x :next x.next))
        (define-const init Bool (! (= x 2) :init true))
        (define-const move Bool (! (= x.next (+ x step)) :trans true))
        (define-const fine Bool (! (distinct x 0) :invar-property 0))
        """;

    @ParameterizedTest
    @CsvSource({"(<= 2 x), true", "(<= 1 x), true", "(<= 3 x), false", "(<= 2 x 9), false", "(<= 0 x), false"})
    void onlyAnInductiveInvariantThatExcludesTheBadStatesHolds(String invariant, boolean holds) {
        Formulas formulas = new Formulas(COUNTER);
        Session session = formulas.session();
        TransitionSystem system = new AnnotatedSystem(
                        session, session.signature().all(Annotation.class), 0)
                .problem()
                .flat();
        assertEquals(
                holds,
                InductionProof.of(session.terms(), system, formulas.read(invariant))
                        .holds(session.workspace(), system));
    }
}
