package org.coversmt.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.coversmt.session.options.Settings;
import org.coversmt.smtlib.output.EvidenceFiles;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems whose state has arrays and records, by each search, with certificates that the second solver confirms. */
class StructuredSafetyTest {
    @ParameterizedTest
    @ValueSource(strings = {"automatic", "backward", "unrolling", "ic3"})
    void eachSearchFindsTheBugAndProvesTheFix(String search, @TempDir Path folder) throws Exception {
        String faulty = Files.readString(Path.of("smtlib-tests/examples/ledger.vmt"));
        String fixed = faulty.replace("(<= (- 1) (amount new) 5)", "(<= 0 (amount new) 5)");
        String delayed = fixed.replace("(amount new))))", "(amount last))))");
        for (String system : List.of(faulty, fixed, delayed)) {
            Path certificate = folder.resolve("certificate.smt2");
            Settings settings = new Settings(Map.of(), true, false, new EvidenceFiles(certificate.toString(), null));
            String verdict = Scripts.output(
                            settings,
                            "(set-option :reproducible-resource-limit 1000000)(set-option :safety-search " + search
                                    + ")" + system + "(check-safety)")
                    .strip();
            // No k makes the last one inductive, and no set of its doomed states is closed.
            if (system.equals(delayed)
                    && verdict.equals("unknown")
                    && !search.equals("automatic")
                    && !search.equals("ic3")) {
                continue;
            }
            assertEquals(system.equals(faulty) ? "unsafe" : "safe", verdict, system);
            List<String> confirmations = SecondSolver.verdictsOfEachCheckAlone(
                    Files.readString(certificate).replaceAll("\\(set-(logic|info) [^)]*\\)", ""));
            assertTrue(
                    !confirmations.isEmpty()
                            && confirmations.stream().allMatch(system.equals(faulty) ? "sat"::equals : "unsat"::equals),
                    confirmations::toString);
        }
    }
}
