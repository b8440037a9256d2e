package org.coversmt.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.RandomFormulas;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;
import org.coversmt.testing.Vocabulary;

/** Random sessions, whose verdicts SMTInterpol must share. The self-checks confirm each model and core. */
class IncrementalSessionTest {
    private static final String SYMBOLS = "a b c d v w p q f g k h m P R";

    private static Vocabulary vocabulary() {
        return new Vocabulary(
                List.of("U", "V"),
                "a U",
                "b U",
                "c U",
                "d U",
                "v V",
                "w V",
                "p Bool",
                "q Bool",
                "f U U",
                "g U U",
                "k U V",
                "h U U U",
                "m Bool U U",
                "P U Bool",
                "R U V Bool");
    }

    /** Each try is ten sessions, so {@code -Djqwik.tries.default=1000} runs ten thousand. */
    @Property(seed = "3")
    void pushPopAndAssumptionsAgreeWithTheSecondSolver(@ForAll long seed) {
        Random random = new Random(seed);
        for (int session = 0; session < 10; session++) {
            compareSession(random, vocabulary(), SYMBOLS);
        }
    }

    @Property(tries = 150, seed = "4")
    void undefOnACyclicSignatureAgreesWithTheSecondSolver(@ForAll long seed) {
        compareSession(new Random(seed), vocabulary().withUndef(), SYMBOLS + " undef.U undef.V");
    }

    private static void compareSession(Random random, Vocabulary vocabulary, String symbols) {
        RandomFormulas formulas = new RandomFormulas(random, vocabulary, symbols, true);
        StringBuilder ours = new StringBuilder("(set-option :produce-unsat-cores " + random.nextBoolean()
                + ")(set-option :random-seed " + random.nextInt(3) + ")" + vocabulary.forProduct());
        StringBuilder theirs = new StringBuilder("(set-logic QF_UF)" + vocabulary.forSecondSolver());
        int depth = 0;
        for (int step = 0; step < 40; step++) {
            int action = random.nextInt(10);
            if (action < 3) {
                int levels = action == 0 ? random.nextInt(depth + 1) : 1 + random.nextInt(2);
                depth += action == 0 ? -levels : levels;
                String command = (action == 0 ? "(pop " : "(push ") + levels + ")";
                ours.append(command);
                theirs.append(command);
            } else if (action < 7) {
                Sexp formula = formulas.formula(random.nextInt(4));
                String text = vocabulary.forProduct(formula);
                ours.append(
                        random.nextBoolean()
                                ? "(assert " + text + ")"
                                : "(assert (! " + text + " :named n" + step + "))");
                theirs.append(assertions(vocabulary, List.of(formula)));
            } else {
                List<Sexp> assumed =
                        RandomFormulas.several(random.nextInt(4), () -> formulas.formula(random.nextInt(2)));
                ours.append("(check-sat-assuming " + vocabulary.forProduct(new Sexp(null, assumed)) + ")");
                theirs.append("(push 1)" + assertions(vocabulary, assumed) + "(check-sat)(pop 1)");
            }
        }
        assertEquals(SecondSolver.run(theirs.toString()), Scripts.lines(ours.toString()), ours::toString);
    }

    private static String assertions(Vocabulary vocabulary, List<Sexp> formulas) {
        return Stream.concat(formulas.stream(), vocabulary.instances(formulas).stream())
                .map(formula -> "(assert " + formula + ")")
                .collect(Collectors.joining());
    }

    @Property(tries = 100, seed = "5")
    void coresAreMinimal(@ForAll long seed) {
        Vocabulary vocabulary = vocabulary();
        RandomFormulas formulas = new RandomFormulas(new Random(seed), vocabulary, "a b c p f P", false);
        List<Sexp> asserted = RandomFormulas.several(30, () -> formulas.formula(1));
        List<Sexp> responses = Scripts.responses("(set-option :produce-unsat-cores true)" + vocabulary.forProduct()
                + Scripts.each(asserted.size(), i -> "(assert (! " + asserted.get(i) + " :named n" + i + "))")
                + "(check-sat)(get-unsat-core)");
        if (responses.get(0).head().equals("sat")) {
            assertTrue(vocabulary.isSatisfiable(asserted.toArray(new Sexp[0])));
            return;
        }
        List<Sexp> core = responses.get(1).items().stream()
                .map(name -> asserted.get(Integer.parseInt(name.atom().substring(1))))
                .toList();
        assertFalse(vocabulary.isSatisfiable(core.toArray(new Sexp[0])));
        core.forEach(left -> assertTrue(vocabulary.isSatisfiable(
                core.stream().filter(other -> other != left).toArray(Sexp[]::new))));
    }

    /** The printed model, given to the second solver as definitions, must make the formula true. */
    @Property(tries = 100, seed = "6")
    void printedModelsSatisfyTheFormula(@ForAll long seed) {
        Vocabulary vocabulary = vocabulary();
        Sexp formula = new RandomFormulas(new Random(seed), vocabulary, SYMBOLS, true).formula(4);
        List<Sexp> responses = Scripts.responses("(set-option :produce-models true)" + vocabulary.forProduct()
                + "(assert " + formula + ")(check-sat)(get-model)");
        assertEquals(vocabulary.isSatisfiable(formula), responses.get(0).head().equals("sat"));
        assertEquals(responses.get(0).head().equals("unsat"), responses.get(1).isError(), responses::toString);
        if (!responses.get(1).isError()) {
            String definitions = responses.get(1).items().stream()
                    .map(Sexp::toString)
                    .collect(Collectors.joining())
                    .replaceAll("\\(as @(\\w+) \\w\\)", "$1");
            String elements = Stream.of("U", "V")
                    .map(sort -> "(declare-sort " + sort + " 0)"
                            + Scripts.each(40, i -> "(declare-const " + sort + "_" + i + " " + sort + ")")
                            + "(assert (distinct " + Scripts.each(40, i -> sort + "_" + i) + "))")
                    .collect(Collectors.joining());
            assertFalse(SecondSolver.isSatisfiable(elements + definitions, List.of(Sexp.call("not", formula))));
        }
    }
}
