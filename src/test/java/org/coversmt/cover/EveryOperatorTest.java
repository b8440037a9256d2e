package org.coversmt.cover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.smtlib.read.CoreTheory;
import org.coversmt.smtlib.read.NumberTheory;
import org.coversmt.smtlib.read.OtherSpellings;
import org.coversmt.support.collect.Hashing;
import org.coversmt.testing.EveryOperator;
import org.coversmt.testing.Grammar;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Verdicts and covers of formulas with every operator, against the second solver. */
class EveryOperatorTest {
    private static final int FORMULAS = 600;
    private static final int BATCH = 10;
    private static final int POINTS = 3;
    private static final List<String> METHODS =
            List.of("automatic", "automatic", "implicants", "cofactors", "names", "local");
    private static final Set<String> OF_SORT_U = Set.of("a", "b", "row");
    private static final Set<String> WITH_VALUES =
            Set.of("p", "hue", "x", "y", "r", "s", "price", "weight", "paint", "rank", "f", "g", "limit", "P", "Q");

    private static Grammar.Drawn formula(int seed) {
        return new EveryOperator(new Random(Hashing.mix(seed, 0))).formula();
    }

    private static boolean isOpen(Sexp term) {
        return !Collections.disjoint(term.atoms(), EveryOperator.ELIMINATED);
    }

    @Test
    void eachOperatorIsDrawnAboveAnEliminatedSymbol() {
        Set<String> missing = new TreeSet<>(CoreTheory.names());
        missing.addAll(NumberTheory.NAMES);
        missing.addAll(OtherSpellings.OPERATORS);
        missing.addAll(List.of("let", "match", "(_ is red)", "is-green", "(_ divisible 3)"));
        for (int seed = 0; seed < FORMULAS; seed++) {
            Sexp.parse(formula(seed).text())
                    .parts()
                    .filter(part -> part.isAtom() ? part.equals(Sexp.TRUE) || part.equals(Sexp.FALSE) : isOpen(part))
                    .forEach(part -> missing.remove(part.head()));
        }
        assertEquals(Set.of(), missing);
    }

    @Test
    void verdictsAgree() {
        for (int seed = 0; seed < FORMULAS; seed += 4) {
            List<Grammar.Drawn> parts = List.of(formula(seed), formula(seed + 1), formula(seed + 2), formula(seed + 3));
            String script = EveryOperator.DECLARATIONS
                    + Scripts.each(4, i -> "(assert " + parts.get(i).text() + ")") + "(check-sat)";
            boolean satisfiable = SecondSolver.isSatisfiable(
                    EveryOperator.DECLARATIONS,
                    parts.stream().map(Grammar.Drawn::standard).toArray());
            assertEquals(satisfiable ? "sat" : "unsat", Scripts.answer(script).toString(), script);
        }
    }

    static IntStream batches() {
        return IntStream.range(0, FORMULAS / BATCH);
    }

    @ParameterizedTest
    @MethodSource("batches")
    void coversAreExactOrRefusedForAnIntegerArgument(int batch) {
        int telling = 0;
        for (int seed = batch * BATCH; seed < (batch + 1) * BATCH; seed++) {
            Grammar.Drawn formula = formula(seed);
            String script = "(set-option :reproducible-resource-limit 1500000)(set-option :cover-method "
                    + METHODS.get(seed % METHODS.size()) + ")" + EveryOperator.DECLARATIONS + "(assert "
                    + formula.text() + ")(get-cover :eliminate (" + String.join(" ", EveryOperator.ELIMINATED) + "))";
            Sexp cover = Sexp.parse(Scripts.output(script));
            if (cover.isError()) {
                assertTrue(
                        cover.toString().matches(".*(no cover: the argument of \\((row|f|g|P) |resource limit).*"),
                        script + cover);
                continue;
            }
            assertExact(formula.standard(), cover.withoutLets(), new Random(seed));
            telling += cover.isAtom() ? 0 : 1;
        }
        assertTrue(telling > 0, "no cover was more than an atom");
    }

    private static void assertExact(String formula, Sexp cover, Random random) {
        String context = formula + "\n" + cover;
        assertFalse(isOpen(cover), context);
        assertFalse(SecondSolver.isSatisfiable(EveryOperator.DECLARATIONS, formula, "(not " + cover + ")"), context);
        List<Sexp> kept = Stream.concat(Sexp.parse("(" + formula + " x)").parts(), cover.parts())
                .filter(part -> !isOpen(part)
                        && !part.atoms().contains("shared")
                        && (!part.isAtom() || part.atom().matches("p|hue|[abxyrs]")))
                .distinct()
                .toList();
        List<Sexp> asked = new ArrayList<>(
                kept.stream().filter(term -> WITH_VALUES.contains(term.head())).toList());
        List<Sexp> elements =
                kept.stream().filter(term -> OF_SORT_U.contains(term.head())).toList();
        elements.forEach(first -> elements.forEach(second -> asked.add(Sexp.call("=", first, second))));
        for (int point = 0; point < POINTS; point++) {
            String region = point == 0
                    ? "true"
                    : "(and (= x (- %d 3)) %s)"
                            .formatted(
                                    random.nextInt(7),
                                    Scripts.pick(
                                            random,
                                            List.of(
                                                    "(= r s)",
                                                    "(< x y)",
                                                    "(< 0.0 r s 1.0)",
                                                    "(= (price a) x)",
                                                    "p",
                                                    "(= a b)",
                                                    "(= y x)")));
            List<Sexp> responses =
                    Scripts.responses("(set-option :produce-models true)" + EveryOperator.KEPT + "(assert " + cover
                            + ")(assert " + region + ")(check-sat)(get-value " + new Sexp(null, asked) + ")");
            if (responses.get(0).head().equals("sat")) {
                String pins = responses.get(1).items().stream()
                        .map(pair -> Sexp.call("=", pair.items()).toString())
                        .collect(Collectors.joining(" ", "(and true ", ")"));
                assertTrue(
                        SecondSolver.isSatisfiable(EveryOperator.DECLARATIONS, formula, pins), context + "\n" + pins);
            }
        }
    }
}
