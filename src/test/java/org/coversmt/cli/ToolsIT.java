package org.coversmt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.coversmt.testing.HardProblems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The scripts under tools, and the linters for the languages that Maven does not read. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ToolsIT {
    private static Program run(String... command) throws Exception {
        try (Child child = new Child(Map.of(), Path.of("."), command)) {
            return child.finish();
        }
    }

    @Test
    void thePythonClientPrintsWhatTheManualShows() throws Exception {
        Child.need("python3");
        Program client = run("tools/client.py");
        assertEquals("", client.err());
        assertTrue(
                Files.readString(Path.of("docs/clients.md")).contains("```text\n" + client.out() + "```"),
                client.out());
    }

    @Test
    void theSummariesAreThoseOfTheTutorialAndGrowLinearly() throws Exception {
        Child.need("python3");
        Program small = run("tools/summaries.py");
        assertTrue(
                Files.readString(Path.of("docs/tutorial.md")).contains("```text\n" + small.out() + "```"),
                small.out() + small.err());
        String large = run("tools/summaries.py", "20").out();
        assertTrue(
                large.endsWith("overdrawn: unsat\n")
                        && large.length() < 10 * small.out().length(),
                large);
    }

    @Test
    void theRunnerReportsWrongAnswersAndTimeouts(@TempDir Path folder) throws Exception {
        Child.need("python3");
        Files.writeString(
                folder.resolve("a.smt2"),
                "(set-info :status sat)(check-sat)(assert false)(set-info :status unsat)(check-sat)");
        Files.writeString(folder.resolve("b.smt2"), "(set-info :status unsat)(check-sat)");
        Files.writeString(folder.resolve("c.smt2"), HardProblems.pigeons(14) + "(check-sat)");
        assertEquals(0, run("tools/coversmt").status());
        Program runner = run("tools/run-folder", "--time", "5", "--memory", "512", folder.toString());
        assertEquals(
                List.of("outcome", "correct", "wrong", "timeout"),
                runner.out().lines().map(row -> row.split(",")[1]).toList());
        assertEquals(1, runner.status());
        Program mistyped = run("tools/run-folder", "--solver", "tools/coversnt", folder.toString());
        assertTrue(mistyped.status() == 2 && mistyped.err().endsWith("it names no program\n"), mistyped.err());
    }

    @Test
    void theBenchmarkChecksTheAnswersOfItsFamilies(@TempDir Path folder, @TempDir Path steps) throws Exception {
        Child.need("python3");
        Files.writeString(
                folder.resolve("QF_a.smt2"), "(declare-const x Int)(declare-const y Int)(assert (< 0 x y))(check-sat)");
        Files.writeString(folder.resolve("known.tsv"), "file\tknown\ttrack\nQF_a.smt2\tsat\tLIA\n");
        Path small = Files.createDirectory(folder.resolve("small"));
        Files.writeString(
                small.resolve("dice.smt2"),
                "(declare-const s Int)(get-qe (exists ((a Int)) (and (<= 1 a 6) (<= 1 (- s a) 6))))\n; expect: equiv (or (<= 2 s 7) (<= 8 s 12))\n");
        Files.writeString(
                steps.resolve("step.smt2"),
                "(declare-fun P (Int) Bool)(assert (forall ((x Int) (t Int) (y Int)) (=> (and (P x) (< x t y)) (P y))))");
        Program benchmark = run(
                "tools/benchmark",
                "--smoke",
                "--steps",
                steps.toString(),
                "--small",
                small.toString(),
                "--horn",
                folder.toString(),
                "--peer",
                "tools/coversmt --check",
                "--arithmetic",
                folder.toString(),
                "--cover-queries",
                folder.toString());
        assertTrue(
                benchmark.out().contains("1 of 1 solved") && benchmark.out().contains("1 of 1 answered"),
                benchmark.out());
        assertTrue(
                benchmark.out().contains("| Horn, LIA: 1 of 1 solved")
                        && benchmark.out().contains("| coversmt --check (1 solved)"),
                benchmark.out());
        assertTrue(benchmark.out().contains("steps of programs: 1 of 1 answered"), benchmark.out());
        assertEquals(0, benchmark.status(), benchmark.out() + benchmark.err());
        assertTrue(
                benchmark.out().contains("| grid ") && benchmark.out().contains("best known | 0.50"), benchmark.out());
    }

    @Test
    void shellScriptsPassShellcheck() throws Exception {
        Child.need("shellcheck");
        assertEquals(
                new Program(0, "", ""),
                run(
                        "shellcheck",
                        "-x",
                        ".ci/run",
                        "tools/coversmt",
                        "src/dist/bin/coversmt",
                        "tools/coversmt-z3",
                        "src/dist/bin/coversmt-z3",
                        "src/dist/bin/coversmt-prepare"));
    }

    @Test
    void typedPythonScriptsPassMypy(@TempDir Path cache) throws Exception {
        assertPassesMypy(
                cache,
                "tools/try-clients",
                "tools/bench/real_inputs.py",
                "tools/bench/sizes.py",
                "tools/clients/calls.py",
                "tools/bench/growth.py");
    }

    /** These call modules that have no annotations. */
    @Test
    void theBenchmarkAndTheSummariesPassMypy(@TempDir Path cache) throws Exception {
        assertPassesMypy(
                cache,
                "--allow-untyped-calls",
                "--follow-imports=silent",
                "--exclude=(families|processes).py",
                "tools/bench",
                "tools/benchmark",
                "tools/summaries.py");
    }

    private static void assertPassesMypy(Path cache, String... arguments) throws Exception {
        Child.need("mypy");
        Stream<String> strict = Stream.of("mypy", "--strict", "--scripts-are-modules", "--cache-dir", cache.toString());
        Program mypy = run(Stream.concat(strict, Stream.of(arguments)).toArray(String[]::new));
        assertEquals(0, mypy.status(), mypy.out() + mypy.err());
    }

    @Test
    void pythonScriptsPassPyflakes() throws Exception {
        Child.need("pyflakes3");
        assertEquals(new Program(0, "", ""), run("pyflakes3", "tools"));
    }
}
