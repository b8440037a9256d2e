package org.coversmt.smtlib.command;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** What the program says of itself. */
public final class Product {
    public static final String NAME = "coversmt";
    static final String AUTHORS = "the coversmt project";

    private Product() {}

    public static String version() {
        return resource("version.txt").strip();
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Product.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
