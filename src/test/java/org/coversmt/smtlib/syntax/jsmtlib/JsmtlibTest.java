package org.coversmt.smtlib.syntax.jsmtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.RandomFormulas;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.Sexp;
import org.coversmt.testing.Vocabulary;
import org.junit.jupiter.api.Test;
import tools.aqua.redistribution.org.smtlib.IParser;
import tools.aqua.redistribution.org.smtlib.SMT;
import tools.aqua.redistribution.org.smtlib.impl.Pos;
import tools.aqua.redistribution.org.smtlib.sexpr.Parser;

class JsmtlibTest {
    private static Parser parser(Object text) {
        return new Parser(new SMT.Configuration(), new Pos.Source(text + "\n", null));
    }

    @Property(tries = 60, seed = "22")
    void printedCoversAndModelsAreValidSmtlib(@ForAll long seed) throws IParser.ParserException {
        Vocabulary vocabulary = new Vocabulary(
                        List.of("U"), "|a:1| U", "|let| U", "?1 U", "e U", "f U U", "h U U U", "P U Bool")
                .withUndef();
        Sexp formula = new RandomFormulas(new Random(seed), vocabulary, "|a:1| |let| ?1 e e f h P", true).formula(4);
        List<Sexp> responses = Scripts.responses(
                "(set-option :produce-models true)" + vocabulary.forProduct() + "(check-sat-assuming ((or (P e) "
                        + formula + ")))(get-model)(get-cover (exists ((e U)) " + formula + "))");
        Parser ofCover = parser(responses.get(2));
        assertNotNull(ofCover.parseExpr(), responses::toString);
        assertTrue(ofCover.isEOD());
        assertEquals(8, responses.get(1).items().size());
        responses
                .get(1)
                .items()
                .forEach(definition -> assertEquals(
                        "define-fun", parser(definition).parseCommand().commandName()));
    }

    @Test
    void manyCommentsAndDeepTermsAreRead() {
        String script = "(declare-const p Bool)(assert\n" + "; comment\n".repeat(50_000) + "(not ".repeat(9001) + "p"
                + ")".repeat(9002) + "(check-sat-assuming (p))";
        assertEquals("unsat\n", Scripts.outputWithJsmtlib(script));
    }

    @Test
    void anAssertionThatItCannotReadIsNotForgotten() {
        List<String> lines = Scripts.outputWithJsmtlib(
                        "(assert " + "(not ".repeat(20_001) + "true" + ")".repeat(20_002) + "(check-sat)(assert (not")
                .lines()
                .toList();
        assertEquals(
                List.of(
                        "(error \"line 1 column 1: jSMTLIB cannot read a command nested more than 10000 deep; the native parser can\")",
                        "unknown"),
                lines.subList(0, 2));
        assertTrue(lines.get(2).contains("never closed"));
        assertEquals(3, lines.size());
    }

    @Test
    void aFaultOnWhichJsmtlibMakesNoProgressGetsOneError() {
        String output = Scripts.outputWithJsmtlib("(define-fun after ((l Bool) stray))(echo \"on\")");
        assertEquals(
                List.of(true, false),
                output.lines().map(line -> line.contains("jSMTLIB: ")).toList(),
                output);
    }
}
