package org.coversmt.sat;

import org.coversmt.support.collect.IntVector;

/**
 * What the search needs from a theory. The theory hears of every assigned literal in trail order, and must find a
 * conflict as soon as those literals have one: only a {@link LazyTheory} gets a final check.
 */
public interface Theory {
    /** Takes in a literal that has become true. The work may wait for {@link #propagate}. */
    void assign(int lit);

    /** Draws consequences, adds the literals among them to {@code implied}, and returns false on a conflict. */
    boolean propagate(IntVector implied);

    /** Adds true literals that cannot hold together, after {@link #propagate} has returned false. */
    void explainConflict(IntVector antecedents);

    /** Adds literals that imply {@code lit} and that were all assigned before {@link #propagate} reported it. */
    void explain(int lit, IntVector antecedents);

    /** Names the present state, in which no work may be waiting unless there is a conflict. */
    int mark();

    /** Returns to a marked state, and drops any work that is waiting. */
    void undoTo(int mark);
}
