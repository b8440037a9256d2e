package org.coversmt.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.coversmt.solver.stack.AssertionStack;

/** What scripts may ask about their assertions beyond the formulas. It follows the stack. */
public final class AssertionNotes {
    /** One for each assertion, as it was written, while {@code :produce-assertions} is on. */
    private final List<String> texts = new ArrayList<>();

    /** MathSAT's interpolation groups, by the place of the assertion. */
    private final NavigableMap<Integer, String> groups = new TreeMap<>();

    private final AssertionStack stack;

    AssertionNotes(AssertionStack stack) {
        this.stack = stack;
    }

    public List<String> texts() {
        return texts;
    }

    public Map<Integer, String> groups() {
        return groups;
    }

    public void putLastIn(String group) {
        groups.put(stack.assertions().size() - 1, group);
    }

    void forgetPopped() {
        while (!groups.isEmpty() && groups.lastKey() >= stack.assertions().size()) {
            groups.pollLastEntry();
        }
        while (texts.size() > stack.assertions().size()) {
            texts.remove(texts.size() - 1);
        }
    }
}
