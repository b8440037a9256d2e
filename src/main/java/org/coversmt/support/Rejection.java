package org.coversmt.support;

/** A request that cannot be carried out, with a cause written for the user. It has changed nothing. */
public final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean unsupported;
    private final int line;
    private final int column;

    private Rejection(String cause, boolean unsupported, int line, int column) {
        super(cause, null, false, false);
        this.unsupported = unsupported;
        this.line = line;
        this.column = column;
    }

    /** The request is wrong. */
    public static Rejection invalid(String cause) {
        return new Rejection(cause, false, 0, 0);
    }

    /** The request may be right, but it lies outside what the solver decides. */
    public static Rejection unsupported(String cause) {
        return new Rejection(cause, true, 0, 0);
    }

    /** This rejection with a place in the input, unless it already has one, which is then the more exact. */
    public Rejection at(int atLine, int atColumn) {
        return line > 0 ? this : new Rejection(reason(), unsupported, atLine, atColumn);
    }

    public boolean isUnsupported() {
        return unsupported;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    /** The line, from 1, or 0 if there is no place. */
    public int line() {
        return line;
    }

    public int column() {
        return column;
    }

    /** The place and the cause. */
    public String describe() {
        return line == 0 ? reason() : "line " + line + " column " + column + ": " + reason();
    }
}
