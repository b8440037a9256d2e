package org.coversmt.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.coversmt.smtlib.syntax.Cursor;
import org.coversmt.smtlib.syntax.InputDecoder;
import org.coversmt.smtlib.syntax.SExprReader;
import org.coversmt.testing.Scripts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Input as people save it, and as programs generate it. */
class InputTest {
    private static final String SCRIPT =
            "; café\n(set-option :produce-models true)\n(declare-const |naïve\n€| Bool)\n(assert |naïve\n€|)\n(check-sat)\n(get-model)\n  (assert é)\n(echo \"ü\")\n";
    private static final int DEEP = 200_000;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void everyEncodingAndLineEndGivesTheSameResult(String charset) {
        String clean = Scripts.output(SCRIPT);
        assertTrue(
                clean.contains("(define-fun |naïve\n€| () Bool true)")
                        && clean.contains("line 9 column 11")
                        && clean.endsWith("\"ü\"\n"),
                clean);
        for (String mark : charset.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                assertEquals(
                        clean,
                        Scripts.output(
                                (mark + SCRIPT.strip().replace("\n", lineEnd)).getBytes(Charset.forName(charset))));
            }
        }
    }

    /** One byte at a time splits every token, line end and character, and no read may go past the command. */
    @Test
    void aCommandIsReadWithoutWaitingForMore() throws IOException {
        ByteArrayInputStream bytes =
                new ByteArrayInputStream("(echo\r\n\"é😀\" long-word)\r\n(exit)".getBytes(StandardCharsets.UTF_8)) {
                    @Override
                    public synchronized int read(byte[] into, int offset, int length) {
                        return super.read(into, offset, 1);
                    }
                };
        SExprReader reader = new SExprReader(new Cursor(new InputDecoder(bytes), 1));
        assertEquals("(echo \"é😀\" long-word)", reader.next().toString());
        assertEquals("\r\n(exit)".length(), bytes.available());
        assertEquals(3, reader.next().line());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            (check-sat)~(assert (and p q)~(check-sat)~ # line 2 column 1: this parenthesis is never closed
            (assert (and p (not                        # line 1 column 1: this parenthesis is never closed; 3 closing
            (assert |p)~(check-sat)                    # line 1 column 9: this quoted symbol is never closed
            (echo "p)                                  # line 1 column 7: this string is never closed
            (assert true)) junk )                      # line 1 column 14: this closing parenthesis has no opening one
            check-sat please                           # line 1 column 1: expected a command in parentheses, found check-sat
            (assert {p})                               # line 1 column 9: unexpected character {
            (assert (let ((x true) (x true)) x))       # x is bound twice
            (declare-const 2nd Bool)                   # as a symbol it must be written |2nd|
            (assert |a "b") c|)                        # (unknown symbol |a ""b"") c|
            """)
    void aFaultGetsOneErrorThatPointsAtIt(String script, String cause) {
        List<String> errors = Scripts.lines(script.replace('~', '\n')).stream()
                .filter(line -> line.startsWith("(error"))
                .toList();
        assertEquals(1, errors.size(), errors::toString);
        assertTrue(errors.get(0).contains(cause), errors::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            (P       # (f                 # a # )   # )
            (not     # (and p             # q # )   # )
            (or q    # (let ((p (not p))) # p # )   # )
            (and q   # (or (P d) (and q   # p # ))  # )
            (= b     # (ite p a           # d # )   # )
            (and q   # (exists ((x U))    # (P x) # ) # )
            """)
    void depthIsNoObstacle(String before, String open, String core, String close, String after) {
        int depth = DEEP / close.length();
        String formula = before + " " + (open + " ").repeat(depth) + core + close.repeat(depth) + after;
        List<String> lines = Scripts.lines(Scripts.SMALL_SIGNATURE + "; comment\n".repeat(DEEP) + "(assert " + formula
                + ")(check-sat)(get-cover :eliminate (c))");
        assertEquals("sat", lines.get(0));
        assertFalse(lines.get(1).startsWith("(error"), lines.get(1));
    }

    @Test
    void aDeepTermIsEliminatedAndEchoed() {
        String term = "(f ".repeat(DEEP) + "%s" + ")".repeat(DEEP);
        List<String> lines = Scripts.lines("(set-option :produce-models true)" + Scripts.SMALL_SIGNATURE
                + "(assert (and (= c a) (P " + term.formatted("c") + ")))"
                + "(get-cover :eliminate (c))(check-sat)(get-value ((P " + term.formatted("a") + ")))");
        assertTrue(lines.equals(
                List.of("(P " + term.formatted("a") + ")", "sat", "(((P " + term.formatted("a") + ") true))")));
    }

    @Test
    void sortsThatGrowWithoutBoundAreRefused() {
        String doubling = "(declare-sort Pair 2)(define-sort S0 () Bool)"
                + Scripts.each(60, i -> "(define-sort S" + (i + 1) + " () (Pair S" + i + " S" + i + "))");
        assertTrue(Scripts.output(doubling + "(declare-const x S60)").contains("characters long"));
        assertTrue(Scripts.output(
                        "(declare-sort Box 1)(declare-const x " + "(Box ".repeat(DEEP) + "Bool" + ")".repeat(DEEP + 1))
                .contains("nested at most"));
    }
}
