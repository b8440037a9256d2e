package org.coversmt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.testing.Scripts;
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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-smt2 smt.random_seed=42",
                "-t:5000 -memory:512",
                "--rlimit-per=9000 -q",
                "--tlimit-per 9000 --seed=3"
            })
    void limitsAndSeedsOfOtherSolversAreAccepted(String flags) {
        assertEquals(new Program(0, "sat\n", ""), Program.run("(check-sat)", flags.split(" ")));
    }

    @Test
    void flagsOfOtherSolversHaveTheirOwnMeaning() {
        assertEquals("250\n", Program.run("(get-option :timeout)", "-t:250").out());
        assertEquals(
                "42\n",
                Program.run("(get-option :random-seed)", "smt.random_seed=42").out());
        assertEquals(
                "true\n",
                Program.run("(get-option :produce-models)", "--produce-models").out());
        assertTrue(Program.run("(check-sat)", "-st").out().startsWith("sat\n(:commands"));
        assertEquals(2, Program.run("", "-frobnicate").status());
    }

    @Test
    void theDialectOfZ3() {
        String script = "(set-option :print-success true)(set-logic QF_FP)(set-option :print-success false)"
                + "(declare-sort U 0)(declare-const a U)(assert false)(reset-assertions)(check-sat)(get-value (a))";
        assertEquals(
                "success\nsuccess\nsat\n((a U!val!0))\n",
                Program.run(script, "--dialect", "z3").out());
        assertTrue(Program.run(script).out().contains("unsupported"));
        assertEquals(
                "sat\n(((or p (not p)) true))\n",
                Program.run("(check-sat)(declare-const p Bool)(get-value ((or p (not p))))", "--dialect", "z3")
                        .out());
    }

    @Test
    void aSystemIsCheckedWhateverItsFileIsCalled(@TempDir Path folder) throws IOException {
        String system = Files.readString(Path.of("smtlib-tests/examples/refund-fixed.vmt"))
                + "(define-fun live () Bool (! true :live-property 7))";
        for (String name : List.of("A.VMT", "system.smt2")) {
            String out = Program.run(
                            "", Files.writeString(folder.resolve(name), system).toString())
                    .out();
            assertTrue(out.startsWith("safe\n; ") && out.contains("7"), out);
        }
    }

    @Test
    void oneUnsupportedDeclarationIsReportedOnce(@TempDir Path folder) throws IOException {
        String system = "(declare-const w Float32)(declare-const p Bool)\n"
                + Scripts.each(200, i -> "(define-fun d" + i + " () Bool (= w w))\n")
                + "(define-fun init () Bool (! d7 :init true))(define-fun fine () Bool (! p :invar-property 0))";
        Program run = Program.run(
                "", Files.writeString(folder.resolve("wide.vmt"), system).toString());
        assertEquals(1, run.status());
        assertEquals(1, StringUtils.countMatches(run.out(), "Float32"), run.out());
        assertTrue(
                run.out().contains("201")
                        && run.out().contains("not checked")
                        && run.out().lines().count() < 6,
                run.out());
    }

    @Test
    void theDialectOfZ3TakesItsEscapesParametersAndOptions() {
        assertEquals(
                new Program(0, "sat\n((|a\\|b| true))\n", ""),
                Program.run(
                        "(set-option :smt.case_split 3)(declare-const |a\\|b| Bool)(assert |a\\|b|)(check-sat)(get-value (|a\\|b|))",
                        "--dialect",
                        "z3",
                        "AUTO_CONFIG=false",
                        "-smt2",
                        "-in"));
        assertTrue(Program.run("", "--dialect", "z3", "--version")
                .out()
                .matches("Z3 version 4\\.\\d+\\.\\d+ .*coversmt.*\n"));
    }

    @Test
    void labelsWithoutAModelEndTheRunInTheDialectOfZ3() {
        String script = "(declare-const n Int)(assert (< (* n n) 0))(check-sat)(labels)(echo \"on\")";
        assertFalse(Program.run(script, "--dialect", "z3").out().contains("\"on\""));
        assertTrue(Program.run(script).out().contains("\"on\""));
    }

    @Test
    void anMcmtFileWithoutItsFlagGetsOneError() {
        Program run = Program.run("", "smtlib-tests/examples/queue.mcmt");
        assertTrue(run.out().matches("\\(error .*--mcmt FILE.*\n"), run.out());
        assertEquals(1, run.status());
    }

    @Test
    void aSystemWithoutAnInitialStateIsSafeWithAWarning() {
        String system =
                "(declare-const x Real)(define-const .x Real (! x :next y))(define-const i Bool (! (= x 19.99 %s) :init true))"
                        + "(define-const p Bool (! (< x 0) :invar-property 0))(check-safety)";
        assertEquals(
                new Program(0, "safe\n", "; warning: the system has no initial state, so any property is safe\n"),
                Program.run(system.formatted("1")));
        assertEquals(new Program(0, "safe\n", ""), Program.run(system.formatted("1"), "-q"));
        assertTrue(
                Program.run(system.formatted("x") + "(get-trace :tables)").out().contains("x = 19.99"));
    }
}
