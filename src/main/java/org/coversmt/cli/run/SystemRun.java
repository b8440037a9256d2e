package org.coversmt.cli.run;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.format.mcmt.McmtReader;
import org.coversmt.format.pnml.NetFile;
import org.coversmt.session.Losses;
import org.coversmt.session.Session;
import org.coversmt.session.names.Annotation;
import org.coversmt.session.query.Safety;
import org.coversmt.smtlib.command.Interpreter;
import org.coversmt.smtlib.output.Output;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.print.TraceTables;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.verify.net.Soundness;
import org.coversmt.verify.net.SoundnessChecker;
import org.jspecify.annotations.Nullable;

/** The check that a file of a transition system implies, in any format, with its evidence and what it leaves unsaid. */
final class SystemRun {
    private final Interpreter interpreter;
    private final Session session;
    private final Invocation invocation;

    /** Whether all that follows the verdict must be SMT-LIB: responses and comments. */
    private final boolean speaksSmtlib;

    private final List<String> warnings = new ArrayList<>();
    private @Nullable NetFile net;
    private String drawing = "";

    SystemRun(Interpreter interpreter, Invocation invocation) {
        this.interpreter = interpreter;
        this.session = interpreter.session();
        this.invocation = invocation;
        speaksSmtlib = invocation.language().isScript();
    }

    /** Whether a script that has been run describes a system and leaves the question to the program. */
    boolean isImplied() {
        return invocation.language() == Invocation.Language.VMT
                ? !interpreter.hasCheckedSafety()
                : !interpreter.wasAskedAnything()
                        && !properties(Annotation.Role.PROPERTY).isEmpty();
    }

    /** Reads a specification that is no script, and tells whether it was well-formed. */
    boolean load(InputStream in) throws IOException {
        try {
            if (invocation.language() == Invocation.Language.PNML) {
                net = new NetFile(in, session.workspace());
            } else {
                session.load(McmtReader.read(in, session.workspace(), warnings::add));
            }
            return true;
        } catch (Rejection malformed) {
            return interpreter.answer(() -> {
                throw malformed;
            });
        }
    }

    void check(Output output) throws IOException {
        // After an error the system is not the one that the file describes, and a verdict on it would mislead.
        if (interpreter.hadError()) {
            interpreter.answer(() -> Spelling.string("not checked, because of the errors above"));
            return;
        }
        Interruption.cancels(interpreter.budget());
        if (interpreter.answer(net == null ? this::verdict : this::soundness)) {
            interpreter.answer(net == null ? this::evidence : this::draw);
        }
        Set<Long> liveness = properties(Annotation.Role.LIVENESS);
        if (!liveness.isEmpty()) {
            output.out("; Not checked: " + listed("liveness property", liveness) + ". Only invariants are checked.");
        }
        // Warnings come last, so that the verdict is the first line even where the two streams are merged.
        for (String warning : invocation.flags().quiet ? List.<String>of() : warnings) {
            output.err(remark("warning: " + warning));
        }
    }

    private String soundness() {
        NetFile file = Objects.requireNonNull(net);
        Soundness found = SoundnessChecker.check(session.workspace(), file.net());
        drawing = invocation.drawing() == null ? "" : file.drawing(found);
        return String.join("\n", file.report(found, session.workspace().axioms()));
    }

    private String draw() {
        if (invocation.drawing() != null) {
            try (OutputStream out = new FileOutputStream(invocation.drawing())) {
                out.write((drawing + "\n").getBytes(StandardCharsets.UTF_8));
            } catch (IOException failure) {
                throw Rejection.invalid("cannot write to " + failure.getMessage());
            }
        }
        return "";
    }

    private String verdict() {
        SafetyResult result = Safety.check(session, Losses.ANY_PROPERTY);
        Optional.ofNullable(Safety.warning(session, result)).ifPresent(warnings::add);
        return Safety.verdict(result);
    }

    private String evidence() {
        SafetyResult result = session.answers().safety();
        if (result instanceof SafetyResult.Unsafe unsafe) {
            long property = unsafe.trace().property();
            List<String> lines = new ArrayList<>(List.of(
                    speaksSmtlib
                            ? failure(property)
                            : "The bad states of :u_cnj number " + (property + 1) + " are reached."));
            lines.addAll(TraceTables.lines(unsafe.trace(), session.workspace().axioms()));
            return lines.stream().map(this::remark).collect(Collectors.joining("\n"));
        }
        if (result instanceof SafetyResult.Unknown unknown) {
            return speaksSmtlib
                    ? "(:reason-unknown " + Spelling.string(unknown.reason()) + ")"
                    : "Reason: " + unknown.reason();
        }
        return result != null && invocation.showsInvariant()
                ? TermPrinter.of(session).invariant(Safety.invariant(session, result, true))
                : "";
    }

    private String failure(long property) {
        Set<Long> others = properties(Annotation.Role.PROPERTY);
        others.remove(property);
        return "Property " + property + " fails."
                + (others.isEmpty() ? "" : " Not checked further: " + listed("property", others) + ".");
    }

    private String remark(String line) {
        return speaksSmtlib ? Spelling.comment(line) : line;
    }

    private Set<Long> properties(Annotation.Role role) {
        Set<Long> numbers = new TreeSet<>();
        for (Annotation annotation : session.signature().all(Annotation.class)) {
            if (annotation.role() == role) {
                numbers.add(annotation.value());
            }
        }
        return numbers;
    }

    private static String listed(String kind, Set<Long> numbers) {
        return (numbers.size() == 1 ? kind : kind.replace("property", "properties")) + " "
                + StringUtils.join(numbers, ", ");
    }
}
