package org.coversmt.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.testing.CoverAssertions;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.Sexp;

/** Damages one command of a real script. Nothing may escape or hang, and a command that fails must leave no mark. */
class MutationTest {
    private static final List<String> JUNK = List.of(
            "()",
            "(f)",
            "0",
            "99999999999999999999",
            "#b2",
            "1.5",
            "\"s\"",
            ":named",
            "||",
            "let",
            "exists",
            "forall",
            "!",
            "_",
            "as",
            "undef",
            "true",
            "Bool",
            "(as undef Bool)",
            "((x U))",
            "é",
            "and");
    private static final String LIMIT = "(set-option :reproducible-resource-limit 60000)\n";

    private static final List<String> LEAVE_NO_MARK = List.of("get-cover", "get-qe", "simplify");
    private static final int LATER_COMMANDS = 15;

    /** The script stays under our limit: it can neither set its own nor reset that. */
    private static String randomScript(Random random) throws IOException {
        return Files.readString(Scripts.pick(random, ScriptFilesTest.scripts()))
                .replaceAll("\\(set-option :reproducible-resource-limit \\d+\\)", "")
                .replace("(reset)", "(reset)" + LIMIT);
    }

    private static Sexp mutate(Random random, Sexp expression, List<Sexp> donors) {
        if (expression.items().isEmpty() || random.nextInt(8) == 0) {
            return random.nextBoolean() ? Sexp.parse(Scripts.pick(random, JUNK)) : Scripts.pick(random, donors);
        }
        List<Sexp> items = new ArrayList<>(expression.items());
        int position = random.nextInt(items.size());
        switch (random.nextInt(8)) {
            case 0 -> items.remove(position);
            case 1 -> items.add(position, items.get(position));
            case 2 -> Collections.swap(items, position, random.nextInt(items.size()));
            default -> items.set(position, mutate(random, items.get(position), donors));
        }
        return new Sexp(null, items);
    }

    @Property(tries = 700, seed = "23")
    void aFailedCommandChangesNoLaterAnswer(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<Sexp> commands = Sexp.parseAll(randomScript(random));
        int position = random.nextInt(commands.size());
        Sexp mutant = mutate(
                random,
                commands.get(position),
                commands.stream().flatMap(Sexp::parts).toList());
        String before = LIMIT
                + commands.subList(0, position).stream()
                        .filter(command -> !LEAVE_NO_MARK.contains(command.head()))
                        .map(command -> command + "\n")
                        .collect(Collectors.joining());
        String after = "\n(echo \"mark\")"
                + commands.subList(position, commands.size()).stream()
                        .limit(LATER_COMMANDS)
                        .map(command -> command + "\n")
                        .collect(Collectors.joining());
        // A mutant that names a file as its channel would write one.
        if (mutant.toString().contains("-channel") || mutant.toString().contains("\n")) {
            return;
        }
        String output = Scripts.output(before + mutant + after);
        assertFalse(output.contains("internal error"), () -> before + mutant + after + output);
        String response = StringUtils.substringBefore(
                output.substring(Scripts.output(before).length()), "\"mark\"");
        boolean failed = response.startsWith("(error")
                && !response.matches("(?s).*(support|axiom|at most|may have only|Core theory).*");
        // A failed part of a system is a lost command, as is a failed assertion under an unsupported logic.
        failed &= !after.matches("(?s).*(check-(safety|invariant|finish)|get-finishing-states|get-dead-steps).*");
        failed &= !output.contains("unsupported") || !mutant.toString().contains("assert");
        CoverAssertions.requireMostlyTelling(failed);
        if (failed) {
            assertEquals(
                    StringUtils.substringAfter(Scripts.output(before + after), "\"mark\""),
                    StringUtils.substringAfter(output, "\"mark\""),
                    () -> before + mutant + after);
        }
    }

    @Property(tries = 400, seed = "24")
    void damagedBytesGetResponses(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String script = (LIMIT + randomScript(random)).replace("-channel", "-none");
        byte[] bytes = Arrays.copyOf(script.getBytes(StandardCharsets.UTF_8), 1 + random.nextInt(script.length()));
        for (int i = random.nextInt(6); i >= 0; i--) {
            bytes[random.nextInt(bytes.length)] =
                    random.nextBoolean() ? (byte) random.nextInt(256) : (byte) "()|\";".charAt(random.nextInt(5));
        }
        for (String output : List.of(
                Scripts.output(bytes), Scripts.outputWithJsmtlib(new String(bytes, StandardCharsets.ISO_8859_1)))) {
            assertFalse(output.contains("internal error"), output);
            Sexp.parseAll(output).stream()
                    .filter(Sexp::isError)
                    .forEach(error -> assertTrue(
                            error.toString().matches("\\(error \"line \\d+ column \\d+: [^\\n]+\"\\)"),
                            error::toString));
        }
    }
}
