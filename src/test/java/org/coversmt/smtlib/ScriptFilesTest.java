package org.coversmt.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.coversmt.testing.Scripts;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the scripts of smtlib-tests. Each response has a line {@code ; expect: TEXT}, which it must equal, or
 * {@code ; expect: error TEXT}, for an error that contains the text.
 */
class ScriptFilesTest {
    static List<Path> scripts() {
        return Scripts.files("smtlib-tests", ".smt2");
    }

    static List<Path> scriptsForJsmtlib() throws IOException {
        List<Path> readable = new ArrayList<>();
        for (Path file : scripts()) {
            if (!Files.readString(file).contains("; jSMTLIB cannot read this.")) {
                readable.add(file);
            }
        }
        return readable;
    }

    @ParameterizedTest
    @MethodSource("scripts")
    void responsesAreAsExpected(Path file) throws IOException {
        String script = Files.readString(file);
        List<String> expected = script.lines()
                .filter(line -> line.startsWith("; expect: "))
                .map(line -> line.substring("; expect: ".length()))
                .toList();
        List<String> actual = new ArrayList<>(Scripts.lines(script));
        for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
            if (expected.get(i).startsWith("error ")
                    && actual.get(i).startsWith("(error ")
                    && actual.get(i).contains(expected.get(i).substring("error ".length()))) {
                actual.set(i, expected.get(i));
            }
        }
        assertFalse(expected.isEmpty());
        assertEquals(String.join("\n", expected), String.join("\n", actual));
    }

    /** jSMTLIB words its own syntax errors, so errors need only be in the same places. */
    @ParameterizedTest
    @MethodSource("scriptsForJsmtlib")
    void jsmtlibGivesTheSameAnswers(Path file) throws IOException {
        String script = Files.readString(file);
        UnaryOperator<String> withoutCauses =
                output -> output.replaceAll("(?m)^\\(error \"(line \\d+).*$", "error at $1");
        assertEquals(
                withoutCauses.apply(Scripts.output(script)), withoutCauses.apply(Scripts.outputWithJsmtlib(script)));
    }
}
