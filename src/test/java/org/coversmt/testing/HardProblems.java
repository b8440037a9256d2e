package org.coversmt.testing;

/** Scripts that no solver finishes soon, for tests of what stops one. */
public final class HardProblems {
    private HardProblems() {}

    /** Asserts that one more pigeon than there are holes sit apart, in plain clauses. */
    public static String pigeons(int holes) {
        String declarations = Scripts.each(
                holes + 1, pigeon -> Scripts.each(holes, hole -> "(declare-const in" + pigeon + "_" + hole + " Bool)"));
        String housed = Scripts.each(
                holes + 1, pigeon -> "(assert (or " + Scripts.each(holes, hole -> "in" + pigeon + "_" + hole) + "))");
        return declarations
                + housed
                + Scripts.each(
                        holes,
                        hole -> Scripts.each(
                                holes + 1,
                                second -> Scripts.each(
                                        second,
                                        first -> "(assert (not (and in" + first + "_" + hole + " in" + second + "_"
                                                + hole + ")))")));
    }

    /** Asserts a formula about {@code e} whose cover has {@code size} to the power {@code size} clauses. */
    public static String grid(int size) {
        return "(declare-sort U 0)(declare-fun h (U U) U)(declare-const e U)(declare-const t U)(declare-fun w ("
                + "U ".repeat(size) + ") U)"
                + Scripts.constants("x", size) + Scripts.constants("y", size) + Scripts.constants("s", size)
                + Scripts.each(size, i -> "(assert (= (h e y" + i + ") s" + i + "))")
                + "(assert (= t (w " + Scripts.each(size, i -> "(h e x" + i + ")") + ")))";
    }
}
