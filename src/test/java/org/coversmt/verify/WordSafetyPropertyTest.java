package org.coversmt.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.RandomWords;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.Sexp;
import org.coversmt.testing.WordReference;

/** Systems and Horn clauses over words, against a walk of their states. */
class WordSafetyPropertyTest {
    @Property(tries = 25, seed = "35")
    void verdictsAreThoseOfAWalk(@ForAll long seed) {
        Random random = new Random(seed);
        int width = 2 + random.nextInt(2);
        RandomWords state = new RandomWords(random, width, List.of("a", "b"));
        RandomWords step = new RandomWords(random, width, List.of("a", "b", "a", "b", "in"));
        List<Sexp> first = List.of(Sexp.parse(state.value()), Sexp.parse(state.value()));
        List<Sexp> next = List.of(Sexp.parse(step.term(2)), Sexp.parse(step.term(2)));
        Sexp guard = Sexp.parse(step.formula(1));
        Sexp bad = Sexp.parse("(and (= a " + state.value() + ") " + state.formula(1) + ")");
        List<Map<String, WordReference.Value>> reached = new ArrayList<>(List.of(pair(first, Map.of())));
        for (int i = 0; i < reached.size(); i++) {
            for (Map<String, WordReference.Value> input : WordReference.assignments(Map.of("in", width))) {
                Map<String, WordReference.Value> now = WordReference.with(reached.get(i), input);
                if (WordReference.of(guard, now).holds() && !reached.contains(pair(next, now))) {
                    reached.add(pair(next, now));
                }
            }
        }
        boolean safe = reached.stream()
                .noneMatch(values -> WordReference.of(bad, values).holds());
        Object[] parts = {state.sort(), first.get(0), first.get(1), guard, next.get(0), next.get(1), bad};
        String system = state.declare("a", "b", "a2", "b2", "in") + """
            (define-fun .a () %1$s (! a :next a2))(define-fun .b () %1$s (! b :next b2))
            (define-fun .init () Bool (! (and (= a %2$s) (= b %3$s)) :init true))
            (define-fun .step () Bool (! (and %4$s (= a2 %5$s) (= b2 %6$s)) :trans true))
            (define-fun .good () Bool (! (not %7$s) :invar-property 0))(check-safety)
            """.formatted(parts);
        assertEquals(safe ? "safe" : "unsafe", Scripts.answer(system).toString(), system);
        String clauses = """
            (set-logic HORN)(declare-fun R (%1$s %1$s) Bool)(assert (R %2$s %3$s))
            (assert (forall ((a %1$s) (b %1$s) (in %1$s)) (=> (and (R a b) %4$s) (R %5$s %6$s))))
            (assert (forall ((a %1$s) (b %1$s)) (=> (and (R a b) %7$s) false)))(check-sat)
            """.formatted(parts);
        assertEquals(safe ? "sat" : "unsat", Scripts.answer(clauses).toString(), clauses);
    }

    private static Map<String, WordReference.Value> pair(List<Sexp> terms, Map<String, WordReference.Value> values) {
        return Map.of("a", WordReference.of(terms.get(0), values), "b", WordReference.of(terms.get(1), values));
    }
}
