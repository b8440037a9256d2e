package org.coversmt.testing;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.session.options.Settings;
import org.coversmt.smtlib.command.Command;
import org.coversmt.smtlib.command.Interpreter;
import org.coversmt.smtlib.output.StreamOutput;
import org.coversmt.smtlib.syntax.CommandSource;
import org.coversmt.smtlib.syntax.Cursor;
import org.coversmt.smtlib.syntax.InputDecoder;
import org.coversmt.smtlib.syntax.SExprReader;
import org.coversmt.smtlib.syntax.jsmtlib.JsmtlibSource;

/** Runs scripts in this process, with the solver's self-checks on. */
public final class Scripts {
    /** The declarations that most small tests need. */
    public static final String SMALL_SIGNATURE = """
            (declare-sort U 0)
            (declare-const a U)(declare-const b U)(declare-const c U)(declare-const d U)
            (declare-const p Bool)(declare-const q Bool)
            (declare-fun f (U) U)(declare-fun g (U) U)(declare-fun h (U U) U)
            (declare-fun P (U) Bool)(declare-fun R (U U) Bool)
            """;

    private Scripts() {}

    /** Everything that a script writes to either stream. */
    public static String output(String script) {
        return output(script.getBytes(StandardCharsets.UTF_8));
    }

    public static String output(byte[] script) {
        return run(new SExprReader(cursor(script)));
    }

    public static String outputWithJsmtlib(String script) {
        return run(JsmtlibSource.of(cursor(script.getBytes(StandardCharsets.UTF_8)), Command.words()));
    }

    public static List<String> lines(String script) {
        return output(script).lines().toList();
    }

    public static List<Sexp> responses(String script) {
        return Sexp.parseAll(output(script));
    }

    /** The one response of a script, which must not be an error. */
    public static Sexp answer(String script) {
        Sexp response = Sexp.parse(output(script));
        assertFalse(response.isError(), () -> script + "\n" + response);
        return response;
    }

    /** What an action gives for each number below {@code count}, run together. */
    public static String each(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(" "));
    }

    public static String constants(String prefix, int count) {
        return each(count, i -> "(declare-const " + prefix + i + " U)");
    }

    public static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** The files with a suffix in a folder of the project and below it. */
    public static List<Path> files(String folder, String suffix) {
        try (Stream<Path> paths = Files.walk(Path.of(folder))) {
            return paths.filter(path -> path.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static Cursor cursor(byte[] script) {
        return new Cursor(new InputDecoder(new ByteArrayInputStream(script)), 1);
    }

    public static String output(Settings settings, String script) {
        return run(settings, new SExprReader(cursor(script.getBytes(StandardCharsets.UTF_8))));
    }

    private static String run(CommandSource source) {
        return run(new Settings(Map.of(), true, false, null), source);
    }

    private static String run(Settings settings, CommandSource source) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Interpreter interpreter = new Interpreter(settings, new StreamOutput(out, out));
        try {
            interpreter.run(source);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        interpreter.close();
        return out.toString(StandardCharsets.UTF_8);
    }
}
