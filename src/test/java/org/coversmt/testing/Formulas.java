package org.coversmt.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.coversmt.session.Session;
import org.coversmt.session.options.Settings;
import org.coversmt.smtlib.command.Interpreter;
import org.coversmt.smtlib.output.StreamOutput;
import org.coversmt.smtlib.read.TermReader;
import org.coversmt.smtlib.syntax.SExprReader;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;

/** Reads terms into a session, for tests that call the parts of the solver directly. */
public final class Formulas {
    private final Interpreter interpreter;

    public Formulas(String script) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        interpreter = new Interpreter(Settings.defaults(), new StreamOutput(out, out));
        try {
            interpreter.run(reader(script));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        assertEquals("", out.toString(StandardCharsets.UTF_8));
    }

    private static SExprReader reader(String text) {
        return new SExprReader(Scripts.cursor(text.getBytes(StandardCharsets.UTF_8)));
    }

    public Session session() {
        return interpreter.session();
    }

    public Workspace workspace() {
        return session().workspace();
    }

    public Symbol symbol(String name) {
        return session().signature().symbol(name);
    }

    public Term read(String term) {
        try {
            return new TermReader(session())
                    .read(reader("(term " + term + ")").next().get(1));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
