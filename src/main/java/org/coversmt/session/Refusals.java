package org.coversmt.session;

/** The commands that were refused for lying outside what the solver decides, and so weaken what is asserted. */
public final class Refusals {
    /** What was lost with a command. */
    public enum Loss {
        LOGIC,
        DECLARATION,
        ASSERTION,
        AXIOM
    }

    private static final int NONE = Integer.MAX_VALUE;

    /** For each kind of loss, the outermost level that has one. */
    private final int[] levels = {NONE, NONE, NONE, NONE};

    public void note(Loss loss, int level) {
        levels[loss.ordinal()] = Math.min(levels[loss.ordinal()], level);
    }

    void forget(Loss loss) {
        levels[loss.ordinal()] = NONE;
    }

    /** Forgets the refusals of this level and of those within it. */
    void forgetFrom(int level) {
        for (int i = 0; i < levels.length; i++) {
            levels[i] = levels[i] >= level ? NONE : levels[i];
        }
    }

    public boolean has(Loss loss) {
        return levels[loss.ordinal()] != NONE;
    }

    public boolean any() {
        return has(Loss.LOGIC) || has(Loss.DECLARATION) || has(Loss.ASSERTION) || has(Loss.AXIOM);
    }
}
