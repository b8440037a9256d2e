package org.coversmt.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.CoverAssertions;
import org.coversmt.testing.RandomFormulas;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.Sexp;
import org.coversmt.testing.Vocabulary;

/** Random transition systems, against unrolling and induction in the second solver. */
class SafetyPropertyTest {
    private static final List<String> STATE = List.of("x", "y", "s", "t");
    private static final List<String> INPUTS = List.of("i", "c");
    private static final int BOUND = 6;

    private static Vocabulary vocabulary(boolean undef) {
        List<String> signatures =
                new ArrayList<>(List.of("r Row", "v Value", "f Row Value", "P Row Bool", "R Row Value Bool"));
        for (String suffix : Stream.concat(
                        Stream.of("", ".next"), IntStream.range(0, 40).mapToObj(step -> "_" + step))
                .toList()) {
            Stream.of("x# Row", "y# Value", "s# Bool", "t# Bool", "i# Row", "c# Bool")
                    .forEach(signature -> signatures.add(signature.replace("#", suffix)));
        }
        Vocabulary vocabulary = new Vocabulary(List.of("Row", "Value"), signatures.toArray(new String[0]));
        return undef ? vocabulary.withUndef() : vocabulary;
    }

    private static Sexp at(int step, Sexp formula) {
        Map<Sexp, Sexp> images = new HashMap<>();
        Stream.concat(STATE.stream(), INPUTS.stream())
                .forEach(name -> images.put(Sexp.atom(name), Sexp.atom(name + "_" + step)));
        STATE.forEach(name -> images.put(Sexp.atom(name + ".next"), Sexp.atom(name + "_" + (step + 1))));
        return formula.replace(images);
    }

    private static Sexp transition(Random random, Vocabulary vocabulary, RandomFormulas formulas) {
        List<Sexp> conjuncts = new ArrayList<>(List.of(formulas.conjunction(2)));
        for (String name : STATE) {
            Sexp next = Sexp.atom(name + ".next");
            String sort = vocabulary.sortOf(next);
            Sexp value = sort.equals("Bool") ? formulas.literal(1) : formulas.term(sort, random.nextInt(2));
            conjuncts.add(
                    switch (random.nextInt(8)) {
                        case 0 -> Sexp.call("not", Sexp.call("=", next, value));
                        case 1, 2, 3 -> Sexp.call("=", next, value);
                        default -> Sexp.call("=", next, Sexp.atom(name));
                    });
        }
        return Sexp.call("and", conjuncts);
    }

    @Property(tries = 200, seed = "20")
    void verdictsAgreeWithUnrollingAndTheirEvidenceHolds(@ForAll long seed) {
        Random random = new Random(seed);
        boolean undef = random.nextBoolean();
        Vocabulary vocabulary = vocabulary(undef);
        RandomFormulas formulas = new RandomFormulas(
                random, vocabulary, "x y s t i c r v f P R" + (undef ? " undef.Row undef.Value" : ""), true);
        Sexp background = Sexp.parse("(R r v)");
        Sexp initial = Sexp.parse(Scripts.pick(
                random, List.of("(and (not s) (not t) (= x r) (= y v))", "(and (not s) (not t) (= x i) (not c))")));
        Sexp relation = Sexp.call("or", RandomFormulas.several(3, () -> transition(random, vocabulary, formulas)));
        Sexp bad = Sexp.call("and", Sexp.parse(Scripts.pick(random, List.of("s", "(and s t)"))), formulas.literal(1));
        String search = Scripts.pick(random, List.of("automatic", "backward", "ic3"));
        String script =
                vocabulary.forProduct() + "(set-option :safety-search " + search + ")(assert " + background + ")"
                        + STATE.stream()
                                .map(name -> "(define-const .%s %s (! %1$s :next %1$s.next))"
                                        .formatted(name, vocabulary.sortOf(Sexp.atom(name))))
                                .collect(Collectors.joining())
                        + "(define-const init Bool (! %s :init true))(define-const step Bool (! %s :trans true))(define-const fine Bool (! (not %s) :invar-property 0))"
                                .formatted(initial, vocabulary.forProduct(relation), vocabulary.forProduct(bad))
                        + "(check-safety)(get-invariant)(get-trace)";
        List<Sexp> responses = Scripts.responses(script);
        boolean safe = responses.get(0).head().equals("safe");
        CoverAssertions.requireMostlyTelling(safe);
        int length = safe ? BOUND : responses.get(2).items().size() - 2;
        List<Sexp> run = new ArrayList<>(List.of(background, at(0, initial)));
        for (int step = 0; step <= length; step++) {
            if (safe || step == length) {
                assertEquals(!safe, vocabulary.isSatisfiable(Sexp.call("and", run), at(step, bad)), script);
            }
            run.add(at(step, relation));
        }
        if (safe) {
            Sexp invariant = responses.get(1).withoutLets().withPlainUndef();
            assertTrue(vocabulary.implies(Sexp.call("and", background, initial), invariant), script);
            assertTrue(
                    vocabulary.implies(
                            Sexp.call("and", background, at(0, invariant), at(0, relation)), at(1, invariant)),
                    script);
            assertFalse(vocabulary.isSatisfiable(background, invariant, bad), script);
        }
    }
}
