package org.coversmt.term;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.support.collect.IntVector;
import org.jspecify.annotations.Nullable;

/**
 * A depth-first walk in which the subclass says what each term depends on, for example the flattened operands of a
 * junction. Where that is simply the arguments, {@link TermWalker} is cheaper.
 */
public abstract class OperandWalker {
    private final List<Term> path = new ArrayList<>();
    private final List<List<Term>> operandLists = new ArrayList<>();
    private final IntVector nextOperand = new IntVector();

    /** What must be left before this term, or null if the term needs no visit, as it must not once it has been left. */
    protected abstract @Nullable List<Term> enter(Term term);

    protected abstract void leave(Term term, List<Term> operands);

    /** Walks from a root. The callbacks may start further walks. */
    public final void walk(Term root) {
        int base = path.size();
        open(root);
        while (path.size() > base) {
            int top = path.size() - 1;
            List<Term> operands = operandLists.get(top);
            int position = nextOperand.get(top);
            if (position < operands.size()) {
                nextOperand.set(top, position + 1);
                open(operands.get(position));
            } else {
                nextOperand.pop();
                operandLists.remove(top);
                leave(path.remove(top), operands);
            }
        }
    }

    private void open(Term term) {
        List<Term> operands = enter(term);
        if (operands != null) {
            path.add(term);
            operandLists.add(operands);
            nextOperand.add(0);
        }
    }
}
