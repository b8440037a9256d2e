package org.coversmt.engine.ic3;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.engine.Engine;
import org.coversmt.engine.Knowledge;
import org.coversmt.engine.simple.SimpleInvariant;
import org.coversmt.evidence.Finding;
import org.coversmt.evidence.InductionProof;
import org.coversmt.session.AnnotatedSystem;
import org.coversmt.session.Session;
import org.coversmt.session.names.Annotation;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.Budget;
import org.coversmt.system.Relation;
import org.coversmt.system.RuleSet;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Term;
import org.coversmt.testing.Formulas;

/** A search whose steps are stopped at arbitrary points recovers, and comes to the right verdict. */
class RecoveryTest {
    @Property(tries = 40, seed = "70")
    void stoppedStepsChangeNoVerdict(@ForAll long seed) {
        Random random = new Random(seed);
        boolean safe = random.nextBoolean();
        Session session = new Formulas("""
                (declare-const x Int)(declare-const y Int)(declare-const on Bool)
                (define-const .x Int (! x :next x.next))(define-const .y Int (! y :next y.next))
                (define-const .on Bool (! on :next on.next))
                (define-const init Bool (! (and (= x y 0) (not on)) :init true))
                (define-const move Bool (! (and (= x.next (+ x 1)) (= y.next (+ y %s)) (= on.next (< 2 x))) :trans true))
                (define-const fine Bool (! (= x y) :invar-property 0))
                """.formatted(safe ? "1" : "(ite on 2 1)")).session();
        Workspace workspace = session.workspace();
        TransitionSystem system = new AnnotatedSystem(
                        session, session.signature().all(Annotation.class), 0)
                .problem()
                .flat();
        RuleSet rules = RuleSet.of(workspace, system, Relation.of(session.terms(), system));
        Knowledge known = new Knowledge(session.terms());
        Engine<Finding> engine = safe && random.nextBoolean()
                ? new SimpleInvariant(workspace, rules, known, List.of(SimpleInvariant.Stage.PHASES))
                : new Ic3Engine(workspace, rules, known);
        Budget budget = workspace.budget();
        int stops = 0;
        Finding result = null;
        while (result == null) {
            long allowed = 1 + random.nextInt(5 + 5 * stops);
            long before = budget.ticks();
            result = budget.attempt(allowed, engine::step);
            if (budget.ticks() - before > allowed) {
                stops++;
                engine.recover();
            }
        }
        assertTrue(stops > 0);
        if (safe) {
            Term invariant = assertInstanceOf(Finding.Invariants.class, result)
                    .byLocation()
                    .get(rules.locations().get(0));
            assertTrue(InductionProof.of(session.terms(), system, invariant).holds(workspace, system));
        } else {
            assertInstanceOf(Finding.Sketch.class, result);
        }
    }
}
