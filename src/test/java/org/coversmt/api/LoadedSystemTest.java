package org.coversmt.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadedSystemTest {
    private final Solver solver = Solver.create();

    @BeforeEach
    void load(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("one.mcmt");
        Files.writeString(
                file,
                String.join(
                        "\n",
                        ":local a int",
                        ":initial",
                        ":var x",
                        ":cnj (= a[x] 1)",
                        ":u_cnj (= a[z1] 2)",
                        ":transition",
                        ":var x",
                        ":var j",
                        ":guard (= a[x] 1)",
                        ":numcases 1",
                        ":case",
                        ":val 3",
                        ""));
        solver.loadedSystem().readMcmt(file);
    }

    @Test
    void assertionsAreRefusedRatherThanIgnored() {
        solver.push();
        solver.run("(declare-const k Bool)(assert k)");
        assertThrows(SolverException.class, () -> solver.loadedSystem().checkInvariant(solver.parse("k")));
        assertThrows(SolverException.class, () -> solver.loadedSystem().check());
        assertThrows(
                SolverException.class, () -> solver.loadedSystem().finishing().deadSteps());
        solver.pop();
        assertEquals(SafetyResult.Verdict.SAFE, solver.loadedSystem().check().verdict());
    }

    @Test
    void numeralsThatARunDoesNotMentionStayApart() {
        Model start = solver.loadedSystem()
                .checkInvariant(solver.parse("false"))
                .trace()
                .get(0);
        assertNotEquals(start.value(solver.parse("|1|")), start.value(solver.parse("|3|")));
    }
}
