package org.coversmt.cli.run;

/** The statuses with which the program ends. */
public final class ExitStatus {
    public static final int OK = 0;
    public static final int ERROR_IN_FILE = 1;
    public static final int WRONG_USE = 2;

    private ExitStatus() {}
}
