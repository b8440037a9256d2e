package org.coversmt.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.session.options.Settings;
import org.coversmt.smtlib.output.EvidenceFiles;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A process over a database with a key. */
class ConstrainedSafetyTest {
    @ParameterizedTest
    @ValueSource(strings = {"automatic", "backward", "unrolling", "ic3"})
    void isSafeOnlyBecauseOfTheKey(String search, @TempDir Path folder) throws Exception {
        String keyed = Files.readString(Path.of("smtlib-tests/examples/accounts.vmt"));
        String weaker = keyed.replace("(= u v)", "(or (= u v) (blocked u) (blocked v))");
        for (String system : List.of(keyed, weaker)) {
            Path certificate = folder.resolve("certificate.smt2");
            Settings settings = new Settings(Map.of(), true, false, new EvidenceFiles(certificate.toString(), null));
            String verdict = Scripts.output(
                            settings, "(set-option :safety-search " + search + ")" + system + "(check-safety)")
                    .strip();
            assertEquals(system.equals(keyed) ? "safe" : "unsafe", verdict);
            String script = Files.readString(certificate);
            assertTrue(script.contains("(forall ((u User) (v User))"), script);
            assertEquals(
                    Set.of(system.equals(keyed) ? "unsat" : "sat"),
                    new HashSet<>(system.equals(keyed) ? SecondSolver.run(script) : Scripts.lines(script)),
                    script);
        }
    }
}
