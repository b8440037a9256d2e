package org.coversmt.smtlib.output;

import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;

/** The regular and the diagnostic channel. Each is a standard stream, or a file that is appended to. */
public final class Channels {
    private final Output output;
    private final Map<String, OutputStream> files = new HashMap<>();

    public Channels(Output output) {
        this.output = output;
    }

    /** Makes sure that a channel can be written. */
    public void open(String channel) {
        if (channel.equals("stdout") || channel.equals("stderr") || files.containsKey(channel)) {
            return;
        }
        try {
            files.put(channel, new FileOutputStream(channel, true));
        } catch (FileNotFoundException failure) {
            throw Rejection.invalid("cannot write to " + failure.getMessage());
        }
    }

    public void write(String channel, String text) {
        try {
            OutputStream file = files.get(channel);
            if (file != null) {
                StreamOutput.writeLine(file, text);
            } else if (channel.equals("stderr")) {
                output.err(text);
            } else {
                output.out(text);
            }
        } catch (IOException closed) {
            throw new UncheckedIOException(closed);
        }
    }

    public static String errorResponse(Rejection cause) {
        return "(error " + Spelling.string(forBlindReaders(cause.describe())) + ")";
    }

    public void writeError(String channel, Rejection cause) {
        String response = errorResponse(cause);
        if (!channel.equals("stdout")) {
            write(channel, response);
            return;
        }
        try {
            output.error(cause, response);
        } catch (IOException closed) {
            throw new UncheckedIOException(closed);
        }
    }

    public void closeFiles() {
        try {
            for (OutputStream file : files.values()) {
                file.close();
            }
            files.clear();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /**
     * Several clients read an error as one line and count its parentheses without regard to quotes. Only a symbol or
     * string of the user's can upset them, so such a message is put on one line, and parentheses are added around it.
     */
    private static String forBlindReaders(String message) {
        int depth = 0;
        int lowest = 0;
        for (int i = 0; i < message.length(); i++) {
            depth += message.charAt(i) == '(' ? 1 : message.charAt(i) == ')' ? -1 : 0;
            lowest = Math.min(lowest, depth);
        }
        int cause = message.startsWith("line ") ? message.indexOf(": ") + 2 : 0;
        String balanced = message.substring(0, cause)
                + "(".repeat(-lowest)
                + message.substring(cause)
                + ")".repeat(depth - lowest);
        return balanced.replace('\n', ' ');
    }
}
