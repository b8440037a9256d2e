package org.coversmt.sat;

import java.util.Arrays;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.LimitReached;

/**
 * Clauses laid end to end in one array. A clause is named by its offset, where it has its size, its glue (the number
 * of decision levels among its literals, or zero if it was not learned), the time of its last use, and its literals.
 */
final class ClauseArena {
    static final int SIZE = 0;
    static final int GLUE = 1;
    static final int LAST_USED = 2;
    static final int LITS = 3;

    int[] words = new int[64];
    int end;

    int add(IntVector lits, int glue, int time) {
        int clause = end;
        int newEnd = clause + LITS + lits.size();
        if (newEnd > words.length) {
            // A watcher keeps a flag beside the offset, which leaves the offset 30 bits.
            if (newEnd >= 1 << 29) {
                throw new LimitReached(LimitReached.Limit.MEMORY);
            }
            words = Arrays.copyOf(words, 2 * newEnd);
        }
        words[clause + SIZE] = lits.size();
        words[clause + GLUE] = glue;
        words[clause + LAST_USED] = time;
        for (int i = 0; i < lits.size(); i++) {
            words[clause + LITS + i] = lits.get(i);
        }
        end = newEnd;
        return clause;
    }

    /** The offset just past a clause, where the next one begins. */
    int after(int clause) {
        return clause + LITS + words[clause + SIZE];
    }
}
