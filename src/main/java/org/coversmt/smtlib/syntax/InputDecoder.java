package org.coversmt.smtlib.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Decodes input as people save it: UTF-16 or UTF-32, known by a byte-order mark or by the zero bytes of an ASCII
 * first character, and otherwise UTF-8, in which a byte that is not valid is read as Windows-1252 (Latin-1 with
 * typographic marks). It never waits for more input while it has a character to give.
 */
public final class InputDecoder extends Reader {
    private static final int BUFFER_BYTES = 1 << 15;

    private final InputStream in;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES).flip();
    private @Nullable CharsetDecoder decoder;
    private boolean ended;

    public InputDecoder(InputStream in) {
        this.in = in;
    }

    /** Reads into room for at least two characters, since a surrogate pair is not split. */
    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (decoder == null) {
            decoder = detectCharset().newDecoder();
        }
        CharBuffer out = CharBuffer.wrap(into, offset, length);
        while (true) {
            CoderResult result = decoder.decode(bytes, out, ended);
            if (result.isError() && out.hasRemaining()) {
                out.put(decodeInvalid(decoder.charset(), result.length()));
            } else if (out.position() > offset) {
                return out.position() - offset;
            } else if (ended) {
                return -1;
            } else {
                fill();
            }
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private char decodeInvalid(Charset charset, int length) {
        if (charset.equals(StandardCharsets.UTF_8)) {
            return new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")).charAt(0);
        }
        bytes.position(bytes.position() + length);
        return '\uFFFD';
    }

    private Charset detectCharset() throws IOException {
        int first = byteAt(0);
        int second = byteAt(1);
        if ((first == 0xFF && second == 0xFE) || (first > 0 && second == 0)) {
            return byteAt(2) == 0 && byteAt(3) == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        if (first == 0 && second == 0) {
            return Charset.forName("UTF-32BE");
        }
        return (first == 0xFE && second == 0xFF) || first == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    private int byteAt(int index) throws IOException {
        while (bytes.remaining() <= index && !ended) {
            fill();
        }
        return index < bytes.remaining() ? bytes.get(index) & 0xFF : -1;
    }

    private void fill() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
    }
}
