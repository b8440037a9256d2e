package org.coversmt.cover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.coversmt.api.Solver;
import org.coversmt.testing.HardProblems;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.Sexp;
import org.junit.jupiter.api.Test;

/** Large inputs, whose covers must come out small and with work in proportion. Work is counted, not timed. */
class CoverSizeTest {
    private static String cover(String declarations, String formula, String eliminated) {
        String script = "(set-option :reproducible-resource-limit 5000000)" + declarations + "(assert (and " + formula
                + "))(get-cover :eliminate (" + eliminated + "))";
        String cover = Scripts.output(script).strip();
        assertFalse(cover.startsWith("(error"), cover);
        return cover;
    }

    @Test
    void aRowUnderUndefIsLinear() {
        String cover = cover(
                "(set-option :undef true)(declare-sort U 0)(declare-const e U)" + Scripts.constants("y", 2000)
                        + Scripts.each(2000, i -> "(declare-fun f" + i + " (U) U)"),
                Scripts.each(2000, i -> "(= (f" + i + " e) y" + i + ")"),
                "e");
        assertEquals(1999, Sexp.parse(cover).withoutLets().arguments().size());
    }

    @Test
    void independentChoicesAreLinear() {
        String cover = cover(
                Scripts.SMALL_SIGNATURE + Scripts.constants("e", 200) + Scripts.constants("y", 200),
                Scripts.each(
                        200, i -> "(or (and (= e# y#) (P e#)) (and (R e# y#) (not (R e# a))))".replace("#", "" + i)),
                Scripts.each(200, i -> "e" + i));
        assertEquals("(and " + Scripts.each(200, i -> "(or (P y#) (not (= a y#)))".replace("#", "" + i)) + ")", cover);
    }

    @Test
    void conditionsOnOneEntryAreQuadraticAndNotExponential() {
        String cover = cover(
                Scripts.SMALL_SIGNATURE
                        + Scripts.constants("y", 40)
                        + Scripts.each(40, i -> "(declare-const p" + i + " Bool)"),
                Scripts.each(40, i -> "(=> p" + i + " (= (f d) y" + i + "))"),
                "d");
        assertEquals(40 * 39 / 2, Sexp.parse(cover).withoutLets().arguments().size());
    }

    @Test
    void chainsOfKeptChoicesAreLinear() {
        String declarations = Scripts.SMALL_SIGNATURE
                + Scripts.constants("y", 300)
                + Scripts.each(300, i -> "(declare-const p" + i + " Bool)");
        String chain = Scripts.each(300, i -> "(ite p" + i + " y" + i) + " d" + ")".repeat(300);
        assertTrue(cover(declarations, "(= b (f " + chain + ")) (P d)", "d").length() < 300 * 40);
        assertEquals(
                "true",
                cover(
                        declarations,
                        "(xor (P d) (P (f d)) " + Scripts.each(14, i -> "p" + i) + ") (not (P (g d)))",
                        "d"));
    }

    @Test
    void attributesOfOneRowInAnEnumerationAreIndependent() {
        String cover = cover(
                "(declare-sort U 0)(declare-const e U)(declare-datatype C ((red) (green) (blue)))"
                        + Scripts.each(30, i -> "(declare-fun f# (U) C)(declare-const y# C)".replace("#", "" + i)),
                Scripts.each(30, i -> "(distinct (f# e) y# red)".replace("#", "" + i)),
                "e");
        assertEquals(30, Sexp.parse(cover).withoutLets().arguments().size(), cover);
    }

    @Test
    void doublingIsLinearWithLetAndRefusedAsATree() {
        String declarations = Scripts.SMALL_SIGNATURE + Scripts.constants("e", 1001);
        String formula =
                "(= e0 a) (= e1000 b) " + Scripts.each(1000, i -> "(= (h e" + i + " e" + i + ") e" + (i + 1) + ")");
        String eliminated = Scripts.each(1001, i -> "e" + i);
        assertTrue(cover(declarations, formula, eliminated).length() < 40 * 1000);
        assertTrue(Scripts.output("(set-option :print-let false)" + declarations + "(assert (and " + formula
                        + "))(get-cover :eliminate (" + eliminated + "))")
                .contains("too long to print"));
    }

    @Test
    void aGridHasExactlyItsClauses() {
        assertEquals(
                4 * 4 * 4 * 4 + 6,
                Scripts.answer("(set-option :cover-form clauses)" + HardProblems.grid(4) + "(get-cover :eliminate (e))")
                        .withoutLets()
                        .arguments()
                        .size());
    }

    @Test
    void aLargeGridIsPolynomial() {
        String cover = Scripts.output("(set-option :reproducible-resource-limit 5000000)" + HardProblems.grid(15)
                + "(get-cover :eliminate (e))");
        assertTrue(cover.contains("(ite") && cover.length() < 30_000, cover);
    }

    @Test
    void nestedApplicationsArePolynomial() {
        String nested = "(h e ".repeat(10) + "a" + ")".repeat(10);
        // Without the self-check, to which this is a pigeonhole problem.
        String cover = Solver.create()
                .run(Scripts.SMALL_SIGNATURE + Scripts.constants("y", 10) + Scripts.constants("s", 10)
                        + "(get-cover (exists ((e U)) (and " + Scripts.each(10, i -> "(= (h e y" + i + ") s" + i + ")")
                        + "(= b " + nested + "))))");
        assertTrue(cover.startsWith("(let") && cover.length() < 200_000, () -> cover.length() + " characters");
    }

    /** Too many clauses for the semantic pass, so only the syntactic one can drop the long ones. */
    @Test
    void subsumedClausesGoFromAWideCover() {
        String cover = cover(
                Scripts.SMALL_SIGNATURE + Scripts.constants("y", 700),
                Scripts.each(700, i -> "(or (P y#) p q) (or p (P y#))".replace("#", "" + i)),
                "");
        assertEquals("(and " + Scripts.each(700, i -> "(or p (P y" + i + "))") + ")", cover);
    }

    @Test
    void everyRuleOfADerivationNamesEarlierFacts() {
        List<String> lines = Scripts.lines(
                "(set-option :explain-covers true)(set-option :undef true)" + Scripts.SMALL_SIGNATURE
                        + "(get-cover (exists ((e U) (x U)) (and (= x (f a)) (= (h e a) b) (= (f (h e c)) x) (P (h e d)) (not (P (h e c))) (not (= (h e b) (h e d))) (not (= (g (h e b)) (h e c))))))");
        Pattern step = Pattern.compile("; +(\\d+)\\. .*?  ([A-Z][A-Za-z, ]*(?:\\(undef\\))?)(?: \\(([\\d, ]+)\\))?");
        Set<String> rules = new TreeSet<>();
        int count = 0;
        for (Matcher matcher :
                lines.stream().map(step::matcher).filter(Matcher::matches).toList()) {
            assertEquals(++count, Integer.parseInt(matcher.group(1)));
            rules.add(matcher.group(2));
            for (String premise :
                    matcher.group(3) == null ? new String[0] : matcher.group(3).split(", ")) {
                assertTrue(Integer.parseInt(premise) >= 1 && Integer.parseInt(premise) < count, matcher.group());
            }
        }
        assertTrue(
                rules.containsAll(List.of(
                        "Flattening",
                        "Superposition Right",
                        "Superposition Left",
                        "Resolution",
                        "Ext(undef)",
                        "Demodulation")),
                rules::toString);
        assertTrue(lines.contains(";   Definition: x := f(a)"), lines::toString);
    }
}
