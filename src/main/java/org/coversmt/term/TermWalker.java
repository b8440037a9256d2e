package org.coversmt.term;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.support.collect.IntVector;

/** A depth-first walk of the term dag on a stack of its own. Neither callback may start a walk on the same walker. */
public abstract class TermWalker {
    private final List<Term> path = new ArrayList<>();
    private final IntVector nextArgument = new IntVector();

    /**
     * Whether to go into a term. It must be false once the term has been left, or sharing makes the walk exponential.
     */
    protected abstract boolean enter(Term term);

    /** Called for each term that was entered, after its arguments. */
    protected abstract void leave(Term term);

    public final void walk(Term root) {
        if (!enter(root)) {
            return;
        }
        path.clear();
        nextArgument.clear();
        Term term = root;
        int position = 0;
        while (true) {
            if (position < term.args.length) {
                Term arg = term.args[position++];
                if (!enter(arg)) {
                    continue;
                }
                if (arg.args.length == 0) {
                    leave(arg);
                } else {
                    path.add(term);
                    nextArgument.add(position);
                    term = arg;
                    position = 0;
                }
            } else {
                leave(term);
                if (path.isEmpty()) {
                    return;
                }
                term = path.remove(path.size() - 1);
                position = nextArgument.pop();
            }
        }
    }
}
