package org.coversmt.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.Sexp;

/** Counters that go through phases, against a simulation. The state that it reaches is bad, so a trace must have just its length. */
class DeepBugPropertyTest {
    @Property(tries = 25, seed = "25")
    void aFoldedTraceEndsWhereTheSimulationDoes(@ForAll long seed) {
        Random random = new Random(seed);
        int length = random.nextBoolean() ? 20 + random.nextInt(100) : 5000 + random.nextInt(100_000);
        int turn = random.nextInt(length);
        int modulus = 1 + random.nextInt(3);
        int[] gains = random.ints(3, 0, 6).toArray();
        int sum = 0;
        for (int step = 0; step < length; step++) {
            sum += gains[step / 3 < turn / 3 ? 0 : step % modulus == 0 ? 1 : 2];
        }
        String sort = random.nextBoolean() ? "Int" : "Real";
        String gain = "(ite (< (div n 3) %d) %d (ite (= (mod n %d) 0) %d %d))"
                .formatted(turn / 3, gains[0], modulus, gains[1], gains[2]);
        String options = "(set-option :safety-search acceleration)(set-option :reproducible-resource-limit 30000000)";
        String system = options + """
                (declare-const n Int)(declare-const s %1$s)(declare-const odd Bool)
                (define-const .n Int (! n :next n2))(define-const .s %1$s (! s :next s2))(define-const .odd Bool (! odd :next odd2))
                (define-const init Bool (! (and (= n 0) (= s 0) (not odd)) :init true))
                (define-const move Bool (! (and (= n2 (+ n 1)) (= s2 (+ s %2$s)) (= odd2 %5$s)) :trans true))
                (define-const fine Bool (! (not (and (= n %3$d) (= s %4$d))) :invar-property 0))
                (check-safety)(get-trace)
                """.formatted(sort, gain, length, sum, modulus == 3 ? "odd" : "(not odd)");
        List<Sexp> responses = Scripts.responses(system);
        assertEquals("unsafe", responses.get(0).toString(), system);
        List<Sexp> parts = responses.get(1).items();
        assertEquals(
                String.valueOf(length), parts.get(parts.size() - 2).argument(0).atom(), system);
        assertTrue(length > 1000 ? parts.size() < 100 : parts.size() == length + 2, system);

        String clauses = "(set-logic HORN)" + options + """
                (declare-fun at (Int %1$s) Bool)(declare-fun between (Int %1$s) Bool)(assert (at 0 0))
                (assert (forall ((n Int) (s %1$s)) (=> (at n s) (between n (+ s %2$s)))))
                (assert (forall ((n Int) (s %1$s)) (=> (between n s) (at (+ n 1) s))))
                (assert (not (at %3$d %4$d)))(check-sat)(get-trace)
                """.formatted(sort, gain, length, sum);
        long facts = 0;
        for (Sexp fact : Scripts.responses(clauses).get(1).items()) {
            List<Sexp> items = fact.items();
            facts += !items.get(2).atom().equals(":repeat")
                    ? 1
                    : Long.parseLong(items.get(5).atom())
                            * (1
                                    + Long.parseLong(items.get(3).items().get(1).atom())
                                    - Long.parseLong(items.get(3).items().get(0).atom()));
        }
        assertEquals(2L * length + 2, facts, clauses);
    }
}
