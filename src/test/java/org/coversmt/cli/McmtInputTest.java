package org.coversmt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.testing.SecondSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Irregular and wrong specifications, made by changing one place of the example. */
class McmtInputTest {
    private static Program check(String original, String replacement) throws IOException {
        String text = Files.readString(Path.of("smtlib-tests/examples/queue.mcmt"));
        assertTrue(text.contains(original), original);
        return Program.run(StringUtils.replaceOnce(text, original, replacement.replace('~', '\n')), "--mcmt", "-");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            :case (= x j)          # :case                             # safe   # the first case has no condition
            (= Slot[x] NULL_Job)   # (= Slot[x] NULL_User)             # safe   # NULL_User has the wrong sort; read as NULL_Job
            (= taken 0)            # (= taken[x] 0)(= taken 00)        # safe   # ''
            :db_constants Robot    # :db_relations                     # safe   # Robot is not in :db_constants
            :u_cnj                 # :u_cnj (= e Slot[x])~:u_cnj       # unsafe # the bad states mention an :eevar
            :uguard                # :comment                          # unsafe # ''
            """)
    void irregularitiesAreReadWithAWarning(String original, String replacement, String verdict, String warning)
            throws IOException {
        Program run = check(original, replacement);
        assertEquals(verdict, run.out().lines().findFirst().orElseThrow());
        assertEquals(warning.isEmpty(), run.err().isEmpty(), run.err());
        assertTrue(run.err().contains(warning), run.err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            (= taken 0)   # (= takn 0)     # unknown name takn; did you mean taken?
            (= taken 0)   # (= taken Robot) # must have sort int
            (= taken 0)   # (= taken 0     # found the end of the line
            :numcases 2   # :numcases 3    # has 2 cases
            :val e        # :comment       # must have sort Job
            :guard        # :gaurd         # did you mean :guard?
            :u_cnj        # :comment       # has no :u_cnj
            """)
    void aFaultIsRefusedWithItsLine(String original, String replacement, String cause) throws IOException {
        Program run = check(original, replacement);
        assertEquals(1, run.status());
        assertTrue(
                run.out().matches("\\(error \"line \\d+ column \\d+: .*\n")
                        && run.out().contains(cause),
                run.out());
    }

    /** The flag is raised only while one cell is on, and then that cell blocks the last step. No cube can say so. */
    @Test
    void aPathThatIgnoresAUniversalGuardIsNotCalledUnsafe() {
        String specification = """
                :local On bool
                :global stage int
                :initial
                :var x
                :cnj (not On[x]) (= stage 0)
                :u_cnj (= stage 2)
                :transition
                :var x
                :var j
                :guard (= stage 0)
                :numcases 2
                :case (= j x)
                :val true
                :val 1
                :case
                :val On[j]
                :val 1
                :transition
                :var j
                :guard (= stage 1)
                :uguard (not On[j])
                :numcases 1
                :case
                :val On[j]
                :val 2
                """;
        assertTrue(Program.run(specification, "--mcmt", "-").out().startsWith("safe\n"));
        String withLongWayOut =
                specification + ":transition\n:var j\n:guard (= stage 1)\n:numcases 1\n:case\n:val false\n:val 1\n";
        assertTrue(Program.run(withLongWayOut, "--mcmt", "-").out().matches("(?s)unsafe\n.*Step 3: transition 2.*"));
    }

    @Test
    void distinctOverConstantsIsDecided() {
        assertEquals(
                "safe\n",
                Program.run("", "--mcmt", "smtlib-tests/refusals/distinct-with-constants.mcmt")
                        .out());
    }

    /** The declarations stand last, and the price of a row is at least {@code least}. */
    @ParameterizedTest
    @CsvSource({"1, safe", "0, unsafe"})
    void numbersAndLateDeclarations(int least, String verdict) {
        String specification = """
                :global total int
                :global paid bool
                :initial
                :var x
                :cnj (= total 0) (= paid false)
                :u_cnj (= paid true) (< total 1)
                :transition
                :var j
                :guard (>= (price item) %d)
                :numcases 1
                :case
                :val (+ total (price item))
                :val true
                :eevar item Item
                :smt (define-type Item)
                :smt (define price::(-> Item int))
                """.formatted(least)
                .replace("(< total 1)", "(< total 1) (>= total 0)")
                .replace(":guard", ":guard (>= total 0)");
        assertEquals(
                verdict,
                Program.run(specification, "--check", "--mcmt", "-")
                        .out()
                        .lines()
                        .findFirst()
                        .orElseThrow());
    }

    /** The rotation is safe by 3-induction, and what that assumes is no invariant by itself. */
    @Test
    void theInvariantThatIsPrintedIsInductive() {
        List<String> lines =
                Program.run("""
        :global a int
        :global b int
        :initial
        :var x
        :cnj (= a 0) (= b 1)
        :u_cnj (> a 10)
        :transition
        :var j
        :guard true
        :numcases 1
        :case
        :val b
        :val (- 0 (+ a b))
        """, "--invariant", "--mcmt", "-").out().lines().toList();
        assertEquals("safe", lines.get(0));
        String declarations =
                "(declare-const a Int)(declare-const b Int)(define-fun I ((a Int) (b Int)) Bool " + lines.get(1) + ")";
        assertFalse(SecondSolver.isSatisfiable(
                declarations, "(or (not (I 0 1)) (and (I a b) (or (> a 10) (not (I b (- 0 a b))))))"));
    }
}
