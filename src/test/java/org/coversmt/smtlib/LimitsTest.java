package org.coversmt.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.coversmt.session.options.Option;
import org.coversmt.smtlib.command.Command;
import org.coversmt.testing.HardProblems;
import org.coversmt.testing.Scripts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LimitsTest {
    @Test
    void aTimeoutGivesUnknownAndLeavesTheSolverUsable() {
        assertEquals(
                List.of("unknown", "(:reason-unknown timeout)", "sat"),
                Scripts.lines(
                        "(push 1)" + HardProblems.pigeons(14)
                                + "(set-option :timeout 50)(check-sat)(get-info :reason-unknown)(set-option :timeout 0)(pop 1)(check-sat)"));
    }

    @Test
    void aCoverThatIsStoppedIsAnError() {
        List<String> lines = Scripts.lines(
                HardProblems.grid(12)
                        + "(set-option :cover-form clauses)(set-option :timeout 50)(get-cover :eliminate (e))(set-option :timeout 0)(check-sat)");
        assertTrue(lines.get(0).startsWith("(error") && lines.get(0).contains("time limit"), lines::toString);
        assertEquals("sat", lines.get(1));
    }

    /** The limit falls in turn within instantiation, encoding, a push and the search. */
    @Test
    void everyResourceLimitGivesUnknownOrTheAnswer() {
        String script = "(set-option :undef true)" + Scripts.SMALL_SIGNATURE
                + "(check-sat)(assert (= (f (g (f a))) undef))(set-option :reproducible-resource-limit %d)"
                + "(push 1)(assert (or (P a) (not (= (g a) undef))))(assert (not (P undef)))(check-sat)(set-option :reproducible-resource-limit 0)(check-sat)(pop 1)(check-sat)";
        Set<String> limited = new HashSet<>();
        for (int limit = 1; limit < 60; limit++) {
            List<String> lines = Scripts.lines(script.formatted(limit));
            limited.add(lines.get(1));
            assertEquals(List.of("unsat", "sat"), lines.subList(2, 4));
        }
        assertEquals(Set.of("unknown", "unsat"), limited);
    }

    @Test
    void poppedLevelsAndFinishedQueriesLeaveNoTerms() {
        IntFunction<String> liveTermsAfter = rounds -> Scripts.output("(set-option :undef true)"
                        + Scripts.SMALL_SIGNATURE + "(assert (or (P a) (P (f b))))"
                        + Scripts.each(
                                rounds,
                                i ->
                                        "(push 1)(declare-fun k# (U) U)(assert (= (k# a) (f b)))(check-sat)(pop 1)(get-cover (exists ((x# U)) (= (h x# x#) (g x#))))"
                                                .replace("#", "" + i))
                        + "(get-info :all-statistics)")
                .replaceAll("(?s).*:live-terms", "");
        assertEquals(liveTermsAfter.apply(3), liveTermsAfter.apply(300));
    }

    @Test
    void channelsCanBeFiles(@TempDir Path folder) throws IOException {
        Path regular = Files.writeString(folder.resolve("regular"), "kept\n");
        Path diagnostic = folder.resolve("diagnostic");
        String output = Scripts.output("(set-option :regular-output-channel \"" + regular
                + "\")(set-option :diagnostic-output-channel \"" + diagnostic + "\")"
                + "(set-option :explain-covers true)(get-cover true)(set-option :regular-output-channel \"stdout\")(set-option :regular-output-channel \""
                + folder + "\")(check-sat)");
        assertEquals("kept\ntrue\n", Files.readString(regular));
        assertTrue(Files.readString(diagnostic).startsWith("; Result"));
        assertTrue(output.matches("\\(error .*cannot write to .*\nsat\n"), output);
    }

    @ParameterizedTest
    @EnumSource(Command.class)
    void theExampleInEveryHelpTextRuns(Command command) {
        List<String> help = Scripts.lines("(help " + command.word() + ")");
        assertEquals("; " + command.syntax(), help.get(0));
        String example = help.stream().skip(3).map(line -> line.substring(1)).collect(Collectors.joining());
        assertTrue(example.contains("(" + command.word()), example);
        assertFalse(Scripts.output(example).contains("(error \""), example);
    }

    /** Each family is solved in a count of steps that grows with its size, and not with the square of it. */
    @Test
    void manyAxiomsAndDefinitionsTakeFewSteps() {
        String start = "(set-option :reproducible-resource-limit 400000)(set-option :produce-unsat-cores true)"
                + Scripts.SMALL_SIGNATURE;
        assertEquals(
                List.of("unsat", "(n7)"),
                Scripts.lines(start
                        + Scripts.each(
                                2000,
                                i -> "(declare-fun P# (U) Bool)(assert (! (forall ((x U)) (P# x)) :named n#))"
                                        .replace("#", "" + i))
                        + "(assert (not (P7 a)))(check-sat)(get-unsat-core)"));
        assertEquals(
                List.of("sat"),
                Scripts.lines(start + "(define-fun m0 ((x U)) U x)"
                        + Scripts.each(3000, i -> "(define-fun m" + (i + 1) + " ((x U)) U (f (m" + i + " x)))")
                        + "(assert (= b (m3000 a)))(check-sat)"));
    }

    @Test
    void anAssertionThatIsCutShortIsLost() {
        List<String> lines = Scripts.lines(
                Scripts.SMALL_SIGNATURE + "(define-fun m0 ((x U)) U (f x))"
                        + Scripts.each(
                                60, i -> "(define-fun m" + (i + 1) + " ((x U)) U (m# (m# x)))".replace("#", "" + i))
                        + "(set-option :timeout 100)(push 1)(assert (distinct (m60 a) (m60 a)))(set-option :timeout 0)(check-sat)(pop 1)(check-sat)");
        assertTrue(lines.get(0).contains("time limit"), lines::toString);
        assertEquals(List.of("unknown", "sat"), lines.subList(1, 3));
    }

    @Test
    void aPushOfManyLevelsTakesTheStepsOfOneAndPopsLevelByLevel() {
        assertEquals(
                List.of("sat", "unsat", "(:assertion-stack-levels 999999)", "sat", "(:assertion-stack-levels 0)"),
                Scripts.lines(
                        "(set-option :reproducible-resource-limit 1000)(declare-const p Bool)(assert p)(check-sat)(push 1000000)"
                                + "(assert (not p))(check-sat)(pop 1)(get-info :assertion-stack-levels)(check-sat)(pop 999999)(get-info :assertion-stack-levels)"));
    }

    @Test
    void aPushThatFailsChangesNothing() {
        List<String> lines = Scripts.lines("(push 2)(push 999999)(get-info :assertion-stack-levels)");
        assertTrue(lines.get(0).contains("at most"), lines::toString);
        assertEquals("(:assertion-stack-levels 2)", lines.get(1));
    }

    @Test
    void helpExplainsEveryOption() {
        String list = Scripts.output("(help options)");
        for (Option option : Option.values()) {
            List<String> help = Scripts.lines("(help " + option.keyword() + ")");
            assertTrue(help.get(0).startsWith("; (set-option " + option.keyword()), help.toString());
            assertTrue(list.contains(help.get(1).substring(2)), list);
        }
    }
}
