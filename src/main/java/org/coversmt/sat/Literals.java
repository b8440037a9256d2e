package org.coversmt.sat;

/** A literal is twice its variable, plus one if it is negative. */
public final class Literals {
    public static final int NONE = -1;

    private Literals() {}

    public static int positive(int variable) {
        return variable << 1;
    }

    public static int negate(int lit) {
        return lit ^ 1;
    }

    public static int withSign(int lit, boolean positive) {
        return positive ? lit : lit ^ 1;
    }

    public static int variable(int lit) {
        return lit >> 1;
    }

    public static boolean isPositive(int lit) {
        return (lit & 1) == 0;
    }
}
