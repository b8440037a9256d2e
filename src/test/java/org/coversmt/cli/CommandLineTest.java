package org.coversmt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.testing.SecondSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    @Test
    void anErrorSetsTheStatusOnlyInAFile(@TempDir Path folder) throws IOException {
        String script = "(assert p)(check-sat)";
        String responses = "(error \"line 1 column 9: unknown symbol p\")\nsat\n";
        assertEquals(new Program(0, responses, ""), Program.run(script));
        assertEquals(
                new Program(1, responses, ""),
                Program.run(
                        "", Files.writeString(folder.resolve("a.smt2"), script).toString()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-in -smt2",
                "-i",
                "--incremental --lang smt2",
                "--lang=smt2 --check",
                "--parser jsmtlib -",
                "--timeout 0.5"
            })
    void theFlagsOfOtherSolversAreAccepted(String flags) {
        assertEquals(new Program(0, "sat\n", ""), Program.run("(check-sat)", flags.split(" ")));
    }

    @ParameterizedTest
    @CsvSource({
        "--timeot 3, did you mean --timeout?",
        "--timeout soon, number of seconds",
        "--timeout, missing argument",
        "a b, at most one file",
        "no-such-file, cannot read no-such-file",
        "--mcmt no-such-file, cannot read",
        "--parser yacc, native or jsmtlib",
        "src, cannot read src"
    })
    void aWrongCommandLineGivesStatusTwo(String args, String cause) {
        Program run = Program.run("", args.split(" "));
        assertEquals(2, run.status());
        assertEquals("", run.out());
        assertTrue(run.err().contains(cause), run.err());
    }

    @Test
    void helpVersionAndStatistics() {
        assertTrue(Program.run("", "--help").out().contains("--certificate FILE"));
        assertTrue(Program.run("", "--version").out().matches("coversmt \\d+\\.\\d+\\.\\d+\n"));
        assertTrue(Program.run("(check-sat)(reset)(check-sat)", "--stats").err().contains(":checks 2"));
        assertEquals(
                "1500\n",
                Program.run("(set-option :timeout 1)(reset)(get-option :timeout)", "--timeout", "1.5")
                        .out());
    }

    @Test
    void aVmtFileIsCheckedAndItsQueriesCanBeReplayed(@TempDir Path folder) throws IOException {
        Path covers = folder.resolve("covers.smt2");
        assertTrue(Program.run("", "--dump-covers", covers.toString(), "smtlib-tests/examples/refund.vmt")
                .out()
                .startsWith("unsafe\n; "));
        Program replay = Program.run("", covers.toString());
        assertEquals(0, replay.status(), replay.out());
        assertEquals(
                StringUtils.countMatches(Files.readString(covers), "(get-cover"),
                replay.out().lines().count());
        assertTrue(replay.out().lines().count() > 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "smtlib-tests/examples/refund.vmt",
                "smtlib-tests/examples/refund-fixed.vmt",
                "--mcmt smtlib-tests/examples/queue.mcmt",
                "--mcmt src/dist/lib/typical.mcmt"
            })
    void theSecondSolverConfirmsCertificates(String args, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("certificate.smt2");
        String verdict = Program.run(
                        "", ArrayUtils.addAll(args.split(" "), "--check", "--certificate", file.toString()))
                .out()
                .lines()
                .findFirst()
                .orElseThrow();
        String certificate = Files.readString(file);
        List<String> answers = SecondSolver.run(certificate.replaceAll("\\(set-info :status \\w+\\)", ""));
        if (verdict.equals("safe")) {
            assertEquals(Collections.nCopies(Math.max(3, answers.size()), "unsat"), answers);
        } else {
            // With quantifiers it may not find the model, but it must refute a run whose last state is said not to be
            // bad.
            assertTrue(answers.equals(List.of("sat")) || answers.equals(List.of("unknown")), answers::toString);
            String denied = certificate
                    .replaceAll("(?s)\\(set-info.*", "")
                    .replaceAll("(?s)(.*)\\(assert (.*)\\)", "$1(assert (not $2))(check-sat)");
            assertEquals(List.of("unsat"), SecondSolver.run(denied));
        }
    }
}
