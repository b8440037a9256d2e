package org.coversmt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.session.options.Option;
import org.coversmt.smtlib.command.Command;
import org.coversmt.testing.Scripts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples of the manual. An {@code smt2} or {@code java} block must print the {@code text} block after it; a
 * {@code console} block holds runs of the launcher, or of {@code cat}, each with its output.
 */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```$");

    record Example(String page, String kind, String input, String output) {
        @Override
        public String toString() {
            return page + ": " + input.lines().findFirst().orElse("");
        }
    }

    private static List<Path> pages() {
        return Stream.concat(Stream.of(Path.of("README.md")), Scripts.files("docs", ".md").stream())
                .toList();
    }

    static List<Example> examples() throws IOException {
        List<Example> examples = new ArrayList<>();
        for (Path page : pages()) {
            for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
                String kind = block.group(1);
                String body = block.group(2);
                if (kind.equals("smt2") || kind.equals("java")) {
                    assertTrue(
                            block.find() && block.group(1).equals("text"), () -> page + " shows no output for " + body);
                    examples.add(new Example(page.toString(), kind, body, block.group(2)));
                }
                for (String run : kind.equals("console") ? body.substring(2).split("(?m)^\\$ ") : new String[0]) {
                    examples.add(new Example(
                            page.toString(),
                            kind,
                            StringUtils.substringBefore(run, "\n"),
                            StringUtils.substringAfter(run, "\n")));
                }
            }
        }
        return examples;
    }

    @ParameterizedTest
    @MethodSource("examples")
    void printsWhatIsShown(Example example, @TempDir Path folder) throws Exception {
        String output =
                switch (example.kind()) {
                    case "smt2" -> Scripts.output(example.input());
                    case "java" -> runJava(example.input(), folder);
                    default -> runCommand(example.input().split(" "));
                };
        assertEquals(example.output(), output);
    }

    @Test
    void theReferenceListsEveryCommandAndOption() throws IOException {
        String reference = Files.readString(Path.of("docs/reference.md"));
        Stream.concat(Command.words().stream(), Arrays.stream(Option.values()).map(Option::keyword))
                .forEach(word -> assertTrue(reference.contains("`" + word + "`"), word));
        Pattern.compile("(?m)^  (--\\S+)")
                .matcher(Program.run("", "--help").out())
                .results()
                .forEach(flag -> assertTrue(reference.contains("`" + flag.group(1)), flag.group(1)));
    }

    @Test
    void linksLeadToFiles() throws IOException {
        for (Path page : pages()) {
            Pattern.compile("]\\(([^):#]+)[)#]")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(link ->
                            assertTrue(Files.exists(page.resolveSibling(link.group(1))), page + ": " + link.group(1)));
        }
    }

    private static String runCommand(String[] words) throws IOException {
        if (words[0].equals("cat")) {
            return Files.readString(Path.of(words[1]));
        }
        assertTrue(words[0].matches("(tools/)?coversmt"), words[0]);
        return Program.run("", Arrays.copyOfRange(words, 1, words.length)).out();
    }

    private static String runJava(String source, Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("Example.java"), source);
        assertEquals(
                0,
                ToolProvider.getSystemJavaCompiler().run(null, null, null, "-cp", "target/classes", file.toString()));
        PrintStream standardOut = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, ManualTest.class.getClassLoader())) {
            System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
            loader.loadClass("Example").getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(standardOut);
        }
        return printed.toString(StandardCharsets.UTF_8);
    }
}
