package org.coversmt.evidence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.coversmt.cover.equivalent.Quantifiers;
import org.coversmt.session.AnnotatedSystem;
import org.coversmt.session.Session;
import org.coversmt.session.names.Annotation;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Term;
import org.coversmt.testing.Formulas;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.junit.jupiter.api.Test;

/** Proofs by k-induction, on three registers that pass their values around. */
class LookaheadTest {
    private static final String ROTATION = """
            (declare-const a Int)(declare-const b Int)(declare-const c Int)(declare-const gift Int)
            (define-const .a Int (! a :next a2))(define-const .b Int (! b :next b2))(define-const .c Int (! c :next c2))
            (define-const init Bool (! (= a b c 0) :init true))
            (define-const move Bool (! (and (= a2 b) (= b2 c) (<= 0 gift) (= c2 (+ a gift))) :trans true))
            (define-const fine Bool (! (<= 0 a) :invar-property 0))
            """;

    private final Session session = new Formulas(ROTATION).session();
    private final TransitionSystem system = new AnnotatedSystem(
                    session, session.signature().all(Annotation.class), 0)
            .problem()
            .flat();

    private Lookahead proof(boolean invariant, int depth) {
        return new Lookahead(
                session.workspace(),
                new SafetyResult.Safe(system, session.terms().bool(invariant), depth));
    }

    @Test
    void aProofFailsWithTooFewStepsOrAFalseInvariant() {
        proof(true, 3).confirm();
        assertThrows(IllegalStateException.class, proof(true, 2)::confirm);
        assertThrows(IllegalStateException.class, proof(false, 3)::confirm);
    }

    @Test
    void theQuantifiedInvariantIsInductive() {
        Term invariant = new Quantifiers(session.workspace(), true)
                .eliminated(proof(true, 3).quantifiedInvariant());
        assertTrue(InductionProof.of(session.terms(), system, invariant).holds(session.workspace(), system));
    }

    @Test
    void anInvariantIsFoundWhenItIsAskedFor() {
        List<String> responses =
                Scripts.lines("(set-option :safety-search unrolling)" + ROTATION + "(check-safety)(get-invariant)");
        assertEquals("safe", responses.get(0));
        assertFalse(
                SecondSolver.isSatisfiable(
                        "(declare-const a Int)(declare-const b Int)(declare-const c Int)",
                        "(xor " + responses.get(1) + " (and (<= 0 a) (<= 0 b) (<= 0 c)))"),
                responses::toString);
    }
}
