package org.coversmt.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.coversmt.session.options.Option;
import org.coversmt.session.options.Settings;
import org.coversmt.smtlib.output.EvidenceFiles;
import org.coversmt.testing.Scripts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Clauses without recursion that would be huge or hard if everything were inlined. The limit is counted, and far below that. */
class HornShapesTest {
    private static List<String> verdicts(int count, String link, String safe, String unsafe) {
        return Scripts.lines("(set-logic HORN)(set-option :reproducible-resource-limit 30000000)"
                + Scripts.each(
                        count + 1,
                        i -> "(declare-fun P# (Int) Bool)(declare-fun A# (Int) Bool)(declare-fun B# (Int) Bool)"
                                .replace("#", "" + i))
                + "(assert (P0 1))"
                + Scripts.each(
                        count,
                        i -> "(assert (forall ((x Int) (y Int)) "
                                + link.replace("#", "" + i).replace("@", "" + (i + 1)) + "))")
                + Stream.of(safe, unsafe)
                        .map(claim -> "(assert (forall ((x Int)) (=> (P" + count + " x) " + claim + ")))(check-sat)")
                        .collect(Collectors.joining()));
    }

    @Test
    void aLongChain() {
        assertEquals(List.of("sat", "unsat"), verdicts(600, "(=> (P# x) (P@ (+ x 1)))", "(= x 601)", "(< x 601)"));
    }

    @Test
    void diamondsInARow() {
        assertEquals(
                List.of("sat", "unsat"),
                verdicts(
                        40,
                        "(and (=> (P# x) (and (A# x) (B# x))) (=> (A# x) (P@ (+ x 1))) (=> (B# x) (P@ (+ x 2))))",
                        "(< 0 x)",
                        "(< x 5)"));
    }

    @Test
    void eachPredicateUsedTwice() {
        assertEquals(
                List.of("sat", "unsat"), verdicts(30, "(=> (and (P# x) (P# y)) (P@ (+ x y)))", "(< 0 x)", "(< x 5)"));
    }

    @Test
    void aSolutionIsWorkedOutOnceAndGoesWithItsCheck() {
        String count = "(get-info :all-statistics)";
        List<String> lines = Scripts.lines("(set-option :produce-models true)(set-logic HORN)(declare-fun P (Int) Bool)"
                + "(assert (forall ((x Int) (y Int)) (=> (< 0 y x 9) (P x))))(assert (forall ((x Int)) (=> (P x) (< x 50))))"
                + "(check-sat)(get-model)" + count + "(get-value ((P 1) (P 2) (P 20)))(get-model)" + count
                + "(assert (P 20))(check-sat)(get-value ((P 20)))");
        assertEquals("(((P 1) false) ((P 2) true) ((P 20) false))", lines.get(3));
        assertEquals(lines.get(1), lines.get(4));
        assertEquals(pivots(lines.get(2)), pivots(lines.get(5)));
        assertEquals(List.of("sat", "(((P 20) true))"), lines.subList(6, 8));
    }

    private static String pivots(String statistics) {
        return statistics.replaceAll(".*(:pivots \\d+).*", "$1");
    }

    /** With no steps left for polishing, a definition keeps its variables, and the verdict still has its certificate. */
    @Test
    void aCertificateIsWrittenWithinWhatIsLeftOfTheLimits(@TempDir Path folder) throws IOException {
        Random random = new Random(3);
        String bounds = Scripts.each(
                20,
                i -> "(<= (+ "
                        + Scripts.each(
                                3,
                                k -> "(* " + (2 + random.nextInt(17))
                                        + (random.nextBoolean() ? " x#)" : " (- x#))")
                                                .replace("#", "" + random.nextInt(8)))
                        + ") " + random.nextInt(50) + ")");
        Path certificate = folder.resolve("certificate.smt2");
        String output = Scripts.output(
                new Settings(
                        Map.of(Option.REPRODUCIBLE_RESOURCE_LIMIT, 100_000L),
                        false,
                        false,
                        new EvidenceFiles(certificate.toString(), null)),
                "(set-logic HORN)(declare-fun P (Int Int Int) Bool)(assert (forall ("
                        + Scripts.each(8, i -> "(x" + i + " Int)") + ") (=> (and (<= 0 x0) " + bounds
                        + ") (P x0 x1 x2))))"
                        + "(assert (forall ((a Int) (b Int) (c Int)) (=> (and (P a b c) (< a 0)) false)))(check-sat)(get-info :all-statistics)");
        assertTrue(output.startsWith("sat\n"), output);
        assertTrue(Long.parseLong(output.replaceAll("(?s).*:resource-count (\\d+).*", "$1")) < 200_000, output);
        assertTrue(Files.readString(certificate).contains("(exists "));
    }
}
