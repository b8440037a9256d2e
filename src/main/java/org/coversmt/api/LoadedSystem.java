package org.coversmt.api;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.coversmt.format.mcmt.McmtReader;
import org.coversmt.session.Losses;
import org.coversmt.session.query.Safety;
import org.coversmt.support.Rejection;

/** The system that a solver has read: from the annotations of the scripts that it ran, or from an MCMT file. Made by {@link Solver#loadedSystem()}. */
public final class LoadedSystem {
    private final Binding binding;

    LoadedSystem(Binding binding) {
        this.binding = binding;
    }

    /**
     * Reads an MCMT specification, into a solver in which nothing has been declared. {@link Solver#parse} then knows its names, and its
     * sort of indexes as {@code Index}.
     *
     * @return the warnings
     */
    public List<String> readMcmt(Path file) throws IOException {
        if (binding.session.hasBegun()) {
            throw new SolverException("an MCMT file needs a solver in which nothing has been declared");
        }
        List<String> warnings = new ArrayList<>();
        try (InputStream in = Files.newInputStream(file)) {
            binding.session.startBudget();
            binding.session.load(McmtReader.read(in, binding.session.workspace(), warnings::add));
        } catch (Rejection malformed) {
            throw new SolverException(malformed.describe());
        }
        return warnings;
    }

    /** Whether every property holds in every run. */
    public SafetyResult check() {
        return binding.ask(() -> new SafetyResult(binding, Safety.check(binding.session, Losses.ANY_PROPERTY)));
    }

    /** The same for the property of one number. Those of an MCMT file count from zero. */
    public SafetyResult check(int property) {
        if (property < 0) {
            throw new SolverException("there is no property " + property);
        }
        return binding.ask(() -> new SafetyResult(binding, Safety.check(binding.session, property)));
    }

    /** As {@link TransitionSystem#checkInvariant}. */
    public SafetyResult checkInvariant(Term formula) {
        return binding.ask(
                () -> new SafetyResult(binding, Safety.checkInvariant(binding.session, binding.formula(formula))));
    }

    /** The questions on whether this system can get stuck. */
    public Finishing finishing() {
        return new Finishing(binding, () -> null);
    }
}
