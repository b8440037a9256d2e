package org.coversmt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.smtlib.command.Product;
import org.coversmt.testing.HardProblems;
import org.coversmt.testing.Scripts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real launchers, as clients and harnesses use them. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LauncherIT {
    private static final String LAUNCHER = Child.inProject("tools/coversmt");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"native", "jsmtlib"})
    void eachCommandIsAnsweredWhileInputStaysOpen(String parser) throws Exception {
        try (Child solver = new Child(Map.of(), folder, LAUNCHER, "--parser", parser)) {
            for (String exchange : List.of(
                    "(set-option :print-success true)>success",
                    "(declare-const p Bool)>success",
                    "(push)>success",
                    "(assert\n p)>success",
                    "(check-sat-assuming ((not p)))>unsat",
                    "(get-cover :keep (p))>p",
                    "(exit)>success")) {
                solver.send(StringUtils.substringBefore(exchange, ">"));
                assertEquals(StringUtils.substringAfter(exchange, ">") + "\n", solver.await("\n"));
            }
            assertEquals(0, solver.process.waitFor());
            assertEquals("", solver.errors());
        }
    }

    @Test
    void anOrdinaryScriptLoadsNothingThatIsSlowToStart() throws Exception {
        Map<String, String> logging = Map.of("JAVA_OPTS", "-Xlog:class+load:file=loaded.txt:none");
        try (Child solver = new Child(logging, folder, LAUNCHER)) {
            solver.send("""
                    (set-info :smt-lib-version 2.6)(set-info :source |two
                    lines|)(set-info :category "crafted")(set-logic QF_UF)
                    (declare-sort U 0)(declare-fun h (U U) U)(declare-const a U)(declare-const b U)
                    (get-cover (exists ((e U)) (and (= (h e a) a) (distinct (h e b) a))))
                    (assert (let ((x (h a b))) (or (= x a) (= x b))))(check-sat)(exit)
                    """);
            assertEquals(new Program(0, "(not (= a b))\nsat\n", ""), solver.finish());
        }
        List<String> loaded = Files.readAllLines(folder.resolve("loaded.txt"));
        assertTrue(loaded.stream().anyMatch(line -> line.startsWith("org.coversmt.cover.")));
        assertEquals(
                List.of(),
                loaded.stream()
                        .filter(line -> line.matches(
                                "(org\\.apache|org\\.jline|java\\.util\\.(regex|stream)|\\S*\\$\\$Lambda).*"))
                        .toList());
    }

    @Test
    void aClosedOutputEndsItQuietly() throws Exception {
        try (Child solver = new Child(Map.of(), folder, LAUNCHER)) {
            solver.process.getInputStream().close();
            solver.send("(check-sat)");
            assertEquals(0, solver.process.waitFor());
            assertEquals("", solver.errors());
        }
    }

    @Test
    void runningOutOfMemoryIsAResponse() throws Exception {
        try (Child solver = new Child(Map.of("JAVA_OPTS", "-Xmx80m"), folder, LAUNCHER)) {
            solver.send(HardProblems.grid(12)
                    + "(set-option :cover-form clauses)(get-cover :eliminate (e))(check-sat)(assert (and "
                    + "(not true) ".repeat(2_000_000) + "))(check-sat)");
            Program run = solver.finish();
            assertTrue(
                    run.out().matches("\\(error .*out of memory.*\nsat\n\\(error .*out of memory.*\nunknown\n"),
                    run.out());
            assertEquals("", run.err());
        }
    }

    @Test
    void thePackageRunsFromAnywhere() throws Exception {
        Path archive =
                Path.of("target", "coversmt-" + Product.version() + ".tar.gz").toAbsolutePath();
        Path place = Files.createDirectory(folder.resolve("a place with spaces"));
        assertEquals(
                0,
                new ProcessBuilder("tar", "-xzf", archive.toString(), "--strip-components=1", "-C", place.toString())
                        .start()
                        .waitFor());
        assertTrue(Files.exists(place.resolve("THIRD-PARTY.md")) && Files.exists(place.resolve("bin/coversmt.cmd")));
        for (String library : List.of("jline", "jsmtlib", "jconstraints")) {
            assertTrue(Files.size(place.resolve("licenses/" + library + "/LICENSE.txt")) > 1000, library);
        }
        assertTrue(Files.isExecutable(place.resolve("tools/run-folder"))
                && Files.exists(place.resolve("tools/bench/processes.py")));
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.relativize(place.resolve("bin/coversmt")));
        Path prepare = Files.createSymbolicLink(
                folder.resolve("link-prepare"), folder.relativize(place.resolve("bin/coversmt-prepare")));
        for (List<String> command : List.of(
                List.of(link.toString()),
                List.of(prepare.toString()),
                List.of(place.resolve("bin/coversmt-z3").toString()),
                List.of(link.toString(), "--parser", "jsmtlib"))) {
            try (Child child = new Child(Map.of(), folder, command.toArray(new String[0]))) {
                child.send("(declare-const x Int)(declare-const y Int)(get-cover (exists ((e Int)) (<= x e y)))");
                assertEquals(
                        new Program(0, command.get(0).endsWith("prepare") ? "" : "(<= x y)\n", ""), child.finish());
            }
        }
        assertArchiveServesOnlyItsJvm(place);
        assertPagesNameOnlyWhatShips(place);
    }

    private void assertArchiveServesOnlyItsJvm(Path place) throws Exception {
        Path other = Files.writeString(
                Files.createDirectories(folder.resolve("other/bin")).resolve("java"), "#!/bin/sh\necho \"$@\"\n");
        assertTrue(other.toFile().setExecutable(true));
        Map<String, String> itsOwn = Map.of("JAVA_OPTS", "-XX:+PrintCommandLineFlags");
        for (Map<String, String> environment :
                List.of(itsOwn, Map.of("JAVA_HOME", folder.resolve("other").toString()))) {
            try (Child child =
                    new Child(environment, folder, place.resolve("bin/coversmt").toString())) {
                Program run = child.finish();
                assertTrue((run.out() + run.err()).contains("UseSerialGC"), run::toString);
                assertEquals(
                        environment.equals(itsOwn), (run.out() + run.err()).contains("coversmt.jsa"), run::toString);
            }
        }
    }

    private static void assertPagesNameOnlyWhatShips(Path place) throws Exception {
        for (Path page : Scripts.files(place.toString(), ".md")) {
            String text = Files.readString(page);
            Pattern.compile("]\\(([^):#]+)[)#]")
                    .matcher(text)
                    .results()
                    .forEach(link ->
                            assertTrue(Files.exists(page.resolveSibling(link.group(1))), page + ": " + link.group(1)));
            Pattern.compile("(?<![\\w/.])((?:tools|bin|lib|docs|smtlib-tests|src|target)/[\\w/.-]*\\w|mvn )")
                    .matcher(text)
                    .results()
                    .forEach(path ->
                            assertTrue(Files.exists(place.resolve(path.group(1))), page + ": " + path.group(1)));
        }
    }

    @Test
    void theReplWorksOnATerminal() throws Exception {
        Child.need("script");
        Files.writeString(
                folder.resolve("hard.smt2"), "(declare-const switch Bool)(push)" + HardProblems.pigeons(14) + "(exit)");
        Files.writeString(folder.resolve("more.smt2"), "(forget-refused)(check-sat)(get-value (n))");
        Map<String, String> environment =
                Map.of("TERM", "xterm", "HOME", folder.toString(), "NO_COLOR", "1", "SHELL", "/bin/sh");
        String[] command = {
            "script",
            "-qec",
            "stty cols 60 rows 24; exec " + withInterruptsHeard() + "'" + LAUNCHER + "' --load hard.smt2",
            "/dev/null"
        };
        try (Child terminal = new Child(environment, folder, command)) {
            terminal.await("coversmt[1]> ");
            terminal.send("(check-sat)\r");
            terminal.await(" s");
            terminal.send("\003");
            terminal.await("unknown");
            terminal.await("coversmt[1]> ");
            terminal.send("(pop)\r");
            terminal.await("coversmt> ");
            terminal.send("(assert switch)(check-sat)(get-model)\r");
            terminal.await("define-fun switch");
            terminal.await("coversmt> ");
            terminal.send("(declare-const n Real)(assert (= n 19.99))(assert (< (sin n) 2))\r");
            terminal.await("not supported");
            terminal.await("coversmt> ");
            terminal.send("(check-sat)\r");
            terminal.await("Refused: entry 4,");
            terminal.await("coversmt> ");
            terminal.send("load more.smt2\r");
            terminal.await("((n 19.99))");
            terminal.await("coversmt> ");
            terminal.send("(push)(declare-sort U 0)(declare-const u U)(assert (= ((as const (Array U Int)) 0)"
                    + " (store ((as const (Array U Int)) 1) u 0)))(check-sat)(pop)\r");
            String reason = terminal.await("Reason:") + terminal.await("coversmt> ");
            assertTrue(reason.contains("incomplete") && !reason.contains("forget-refused"), reason);
            terminal.send("(not switch)\r");
            terminal.await("get-value");
            terminal.await("coversmt> ");
            terminal.send("(get-cov\t(and swi\t\r(not swich)))\r");
            String error = terminal.await("switch?");
            assertTrue(error.matches("(?s).*\\(not swich\\)\\)\\)\r\n +\\^\r\n.*"), error);
            assertFalse(error.matches("(?s).*\033\\[3\\dm.*"), "NO_COLOR");
            terminal.await("coversmt> ");
            terminal.send("\004");
            assertEquals(0, terminal.process.waitFor());
        }
        try (Child terminal = new Child(environment, folder, command)) {
            terminal.await("coversmt[1]> ");
            terminal.send("\020");
            terminal.await("swich");
        }
        try (Child terminal = new Child(environment, folder, command)) {
            terminal.await("coversmt[1]> ");
            terminal.send("quit\r");
            assertEquals(0, terminal.process.waitFor());
        }
    }

    @Test
    void itStartsInALimitedAddressSpaceAndWithAChosenCollector() throws Exception {
        Map<String, String> collector = Map.of("JDK_JAVA_OPTIONS", "-XX:+UseParallelGC");
        for (Map.Entry<String, Map<String, String>> start :
                List.of(Map.entry("ulimit -v 1024000; ", Map.<String, String>of()), Map.entry("", collector))) {
            try (Child solver = new Child(
                    start.getValue(),
                    folder,
                    "sh",
                    "-c",
                    start.getKey() + "exec \"$0\" -T:200 --tlimit=200000",
                    LAUNCHER + "-z3")) {
                solver.send("(declare-const x Int)(assert (< 0 x 2))(check-sat)(get-value (x))");
                assertEquals("sat\n((x 1))\n", solver.finish().out());
            }
        }
    }

    @Test
    void theLimitOfZ3EndsTheWholeRun() throws Exception {
        try (Child solver = new Child(Map.of(), folder, LAUNCHER, "-T:1")) {
            solver.send(HardProblems.pigeons(14) + "(check-sat)");
            assertEquals("timeout\n", solver.await("\n"));
        }
    }

    /** Under nohup or in the background of a script, SIGINT is ignored, which children inherit and no shell can undo. */
    private static String withInterruptsHeard() throws IOException, InterruptedException {
        if (new ProcessBuilder("env", "--default-signal=INT", "true").start().waitFor() == 0) {
            return "env --default-signal=INT ";
        }
        assumeTrue(new ProcessBuilder("sh", "-c", "kill -INT $$").start().waitFor() != 0, "SIGINT is ignored");
        return "";
    }

    @Test
    void sortsAndTheirArraysGoWithTheirLevel() throws Exception {
        Files.writeString(
                folder.resolve("rounds.smt2"),
                "(push)(declare-sort S 0)(declare-const a (Array S (Array Int S)))(declare-rel R (S))(pop)\n"
                                .repeat(100_000)
                        + "(check-sat)");
        try (Child solver = new Child(Map.of("JAVA_OPTS", "-Xmx32m"), folder, LAUNCHER, "rounds.smt2")) {
            assertEquals("sat\n", solver.finish().out());
        }
    }
}
