package org.coversmt.axiom;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.CoverAssertions;
import org.coversmt.testing.RandomFormulas;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.Sexp;
import org.coversmt.testing.Vocabulary;

/** One-variable axioms and enumerations over the schema Row, Group, Level, against full instantiation by the tests. */
class AxiomPropertyTest {
    private static final String SYMBOLS = "r e e s d l low high group group level rank Active Open";

    private static Vocabulary vocabulary(Random random) {
        Vocabulary vocabulary = new Vocabulary(
                List.of("Row", "Group", "Level"),
                "r Row",
                "e Row",
                "s Group",
                "d Group",
                "l Level",
                "low Level",
                "high Level",
                "group Row Group",
                "level Group Level",
                "rank Row Level",
                "Active Row Bool",
                "Open Group Bool");
        int flavour = random.nextInt(4);
        if (flavour == 0) {
            vocabulary.withEnumeration("Level", List.of("low", "high"));
        } else if (flavour == 1) {
            vocabulary.withUndef();
        }
        Map<String, List<String>> atoms = Map.of(
                "Row",
                        List.of(
                                "(Active x)",
                                "(= x r)",
                                "(= (rank x) high)",
                                "(Open (group x))",
                                "(= (group x) s)",
                                "(= (rank x) (level (group x)))"),
                "Group", List.of("(Open x)", "(= x s)", "(= (level x) low)", "(= (level x) high)"),
                "Level", List.of("(= x low)", "(= x high)"));
        for (int i = random.nextInt(2); i < 2; i++) {
            String sort = Scripts.pick(random, List.of("Row", "Group", "Level"));
            vocabulary.withAxiom(
                    sort,
                    Sexp.call(
                            "or",
                            RandomFormulas.several(
                                    2,
                                    () -> Sexp.parse((random.nextInt(3) == 0 ? "(not %s)" : "%s")
                                            .formatted(Scripts.pick(random, atoms.get(sort)))))));
        }
        return vocabulary;
    }

    /** The self-check evaluates the axioms on every element of each model. */
    @Property(tries = 300, seed = "10")
    void verdictsAgree(@ForAll long seed) {
        Random random = new Random(seed);
        Vocabulary vocabulary = vocabulary(random);
        RandomFormulas formulas = new RandomFormulas(random, vocabulary, SYMBOLS, true);
        Sexp base = formulas.formula(2);
        List<Sexp> rounds = RandomFormulas.several(3, () -> formulas.conjunction(4));
        String script = vocabulary.forProduct() + "(assert " + base + ")"
                + Scripts.each(3, i -> "(push 1)(assert " + rounds.get(i) + ")(check-sat)(pop 1)");
        assertEquals(
                rounds.stream()
                        .map(round -> vocabulary.isSatisfiable(base, round) ? "sat" : "unsat")
                        .toList(),
                Scripts.lines(script),
                script);
    }

    @Property(tries = 250, seed = "11")
    void coversAreExact(@ForAll long seed) {
        Random random = new Random(seed);
        Vocabulary vocabulary = vocabulary(random);
        List<String> links = List.of(
                "(= (rank e) l)",
                "(= (group e) s)",
                "(= (group e) d)",
                "(= (level d) l)",
                "(Active e)",
                "(Open d)",
                "(= d s)",
                "(= e r)",
                "(= (rank e) (level s))",
                "(Open (group e))");
        Supplier<Sexp> literal =
                () -> Sexp.parse((random.nextInt(3) == 0 ? "(not %s)" : "%s").formatted(Scripts.pick(random, links)));
        Sexp formula = Sexp.call(
                "and",
                literal.get(),
                literal.get(),
                random.nextBoolean() ? literal.get() : Sexp.call("or", literal.get(), literal.get()));

        CoverAssertions.assertExactByEveryMethod(
                vocabulary,
                formula,
                Set.of("e", "d"),
                vocabulary.forProduct() + "(assert " + formula + ")(get-cover :eliminate (e d))");
    }
}
