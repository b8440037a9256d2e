package org.coversmt.cli.run;

import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.session.names.Annotation;
import org.coversmt.smtlib.command.Interpreter;
import org.coversmt.smtlib.output.Output;
import org.coversmt.smtlib.syntax.SExprReader;

/**
 * The check that a file of a transition system implies, with its evidence and what it leaves unsaid, in comment lines.
 */
final class SystemRun {
    private SystemRun() {}

    /** Whether a file that has been run describes a system and leaves the question to the program. */
    static boolean isImplied(Interpreter interpreter, Invocation invocation) {
        if (invocation.language() == Invocation.Language.VMT) {
            return !interpreter.hasCheckedSafety();
        }
        return !interpreter.wasAskedAnything()
                && !properties(interpreter, Annotation.Role.PROPERTY).isEmpty();
    }

    static void check(Interpreter interpreter, Invocation invocation, Output output) throws IOException {
        // After an error the system is not the one that the file describes, and a verdict on it would mislead.
        if (interpreter.hadError()) {
            run(interpreter, "(echo \"not checked, because of the errors above\")");
            return;
        }
        Interruption.cancels(interpreter.budget());
        run(interpreter, "(check-safety)");
        SafetyResult result = interpreter.session().answers().safety();
        if (result instanceof SafetyResult.Unsafe unsafe) {
            Set<Long> others = properties(interpreter, Annotation.Role.PROPERTY);
            others.remove(unsafe.trace().goal().property());
            output.out("; Property " + unsafe.trace().goal().property() + " fails."
                    + (others.isEmpty() ? "" : " Not checked further: " + listed("property", others) + "."));
            run(interpreter, "(get-trace :tables)");
        } else if (result instanceof SafetyResult.Unknown) {
            run(interpreter, "(get-info :reason-unknown)");
        } else if (result != null && invocation.showsInvariant()) {
            run(interpreter, "(get-invariant)");
        }
        Set<Long> liveness = properties(interpreter, Annotation.Role.LIVENESS);
        if (!liveness.isEmpty()) {
            output.out("; Not checked: " + listed("liveness property", liveness) + ". Only invariants are checked.");
        }
    }

    private static Set<Long> properties(Interpreter interpreter, Annotation.Role role) {
        Set<Long> numbers = new TreeSet<>();
        for (Annotation annotation : interpreter.session().signature().all(Annotation.class)) {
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

    private static void run(Interpreter interpreter, String command) throws IOException {
        interpreter.run(SExprReader.of(command, 1));
    }
}
