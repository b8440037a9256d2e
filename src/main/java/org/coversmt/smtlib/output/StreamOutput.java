package org.coversmt.smtlib.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes UTF-8, and flushes each response, since a client may be waiting for it. */
public final class StreamOutput implements Output {
    private final OutputStream out;
    private final OutputStream err;

    public StreamOutput(OutputStream out, OutputStream err) {
        this.out = out;
        this.err = err;
    }

    @Override
    public void out(String text) throws IOException {
        writeLine(out, text);
    }

    @Override
    public void err(String text) throws IOException {
        writeLine(err, text);
    }

    static void writeLine(OutputStream stream, String text) throws IOException {
        stream.write(text.concat("\n").getBytes(StandardCharsets.UTF_8));
        stream.flush();
    }
}
