package org.coversmt.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the scripts of smtlib-tests. Each response has a line {@code ; expect: TEXT}, which it must equal, or
 * {@code ; expect: error TEXT}, for an error that contains the text, or {@code ; expect: equiv TERM}, for a term that the second solver finds equal.
 */
class ScriptFilesTest {
    private static final Map<String, String> OUTPUTS = new HashMap<>();

    private static String outputOf(String script) {
        return OUTPUTS.computeIfAbsent(script, Scripts::output);
    }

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
        List<String> actual = new ArrayList<>(outputOf(script).lines().toList());
        for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
            if (matches(script, expected.get(i), actual.get(i))) {
                actual.set(i, expected.get(i));
            }
        }
        assertFalse(expected.isEmpty());
        assertEquals(String.join("\n", expected), String.join("\n", actual));
    }

    private static boolean matches(String script, String expected, String actual) {
        if (actual.startsWith("(error ")) {
            return expected.startsWith("error ") && actual.contains(expected.substring("error ".length()));
        }
        String declarations = Sexp.parseAll(expected.startsWith("equiv ") ? script : "").stream()
                .filter(command -> command.head().startsWith("declare-"))
                .map(Sexp::toString)
                .collect(Collectors.joining());
        if (!expected.startsWith("equiv ")) {
            return false;
        }
        String differs = "(distinct " + expected.substring("equiv ".length()) + " " + actual + ")";
        // The second solver is not asked about words. Our own checks of them are tested against an enumeration.
        return declarations.contains("BitVec")
                ? Scripts.lines(declarations + "(assert " + differs + ")(check-sat)")
                        .equals(List.of("unsat"))
                : !SecondSolver.isSatisfiable(declarations, differs);
    }

    /** jSMTLIB words its own syntax errors, so errors need only be in the same places. */
    @ParameterizedTest
    @MethodSource("scriptsForJsmtlib")
    void jsmtlibGivesTheSameAnswers(Path file) throws IOException {
        String script = Files.readString(file);
        UnaryOperator<String> withoutCauses =
                output -> output.replaceAll("(?m)^\\(error \"(line \\d+).*$", "error at $1");
        assertEquals(withoutCauses.apply(outputOf(script)), withoutCauses.apply(Scripts.outputWithJsmtlib(script)));
    }
}
