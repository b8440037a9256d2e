package org.coversmt.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A process that a test talks to. Everything waits for the process and not for a clock; the tests have a deadline. */
final class Child implements AutoCloseable {
    final Process process;
    private final Reader out;

    Child(Map<String, String> environment, Path folder, String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().keySet().removeAll(List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "NO_COLOR"));
        builder.environment().putAll(environment);
        process = builder.start();
        out = new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8);
    }

    static String inProject(String path) {
        return Path.of(path).toAbsolutePath().toString();
    }

    /** Skips the test if a program is missing; .ci/run installs them all. */
    static void need(String program) throws IOException, InterruptedException {
        boolean present =
                new ProcessBuilder("sh", "-c", "command -v " + program).start().waitFor() == 0;
        assumeTrue(present, program + " is not installed");
    }

    void send(String text) throws IOException {
        process.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    /** Reads up to and including some text. */
    String await(String text) throws IOException {
        StringBuilder read = new StringBuilder();
        while (read.indexOf(text, read.length() - text.length()) < 0) {
            int next = out.read();
            assertTrue(next >= 0, () -> "expected " + text + " after " + read);
            read.append((char) next);
        }
        return read.toString();
    }

    /** Closes the input, and gives what is still to come. */
    Program finish() throws IOException, InterruptedException {
        process.getOutputStream().close();
        StringWriter rest = new StringWriter();
        out.transferTo(rest);
        return new Program(process.waitFor(), rest.toString(), errors());
    }

    String errors() throws IOException {
        return new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }
}
