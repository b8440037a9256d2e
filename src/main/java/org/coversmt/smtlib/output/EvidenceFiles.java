package org.coversmt.smtlib.output;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.horn.HornResult;
import org.coversmt.session.options.EvidenceSink;
import org.coversmt.smtlib.print.Certificates;
import org.coversmt.smtlib.print.StandaloneScript;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** The files for certificates and cover queries. Each safety check adds a script, with {@code (reset)} between two. */
public final class EvidenceFiles implements EvidenceSink {
    private final @Nullable String certificate;
    private final @Nullable String covers;
    private final Set<String> written = new HashSet<>();

    public EvidenceFiles(@Nullable String certificate, @Nullable String covers) {
        this.certificate = certificate;
        this.covers = covers;
    }

    @Override
    public boolean wantsCovers() {
        return covers != null;
    }

    @Override
    public void write(Workspace workspace, SafetyResult result, List<Term> queries) {
        if (certificate != null) {
            append(certificate, Certificates.of(workspace, result));
        }
        if (covers != null) {
            StandaloneScript script = new StandaloneScript(workspace, "The cover queries of a safety check.");
            script.declare(queries, Map.of(), null);
            queries.forEach(query -> script.command("get-cover", query));
            append(covers, script.text());
        }
    }

    @Override
    public void write(Workspace workspace, HornResult result) {
        if (certificate != null) {
            append(certificate, Certificates.of(workspace, result));
        }
    }

    private void append(String file, String script) {
        boolean again = !written.add(file);
        try (OutputStream out = new FileOutputStream(file, again)) {
            StreamOutput.writeLine(out, again ? "(reset)\n" + script : script);
        } catch (IOException failure) {
            throw Rejection.invalid("cannot write to " + failure.getMessage());
        }
    }
}
