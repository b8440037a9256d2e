package org.coversmt.sat;

import java.util.Arrays;
import org.coversmt.support.collect.IntVector;

/**
 * The clauses, and unit propagation over them with two watched literals, which are the first two of each clause.
 * Clauses stay in the order of their creation, so those of the innermost scope are a suffix of the arena.
 */
final class ClauseDatabase {
    static final int NO_CONFLICT = -1;

    private static final int[] NO_WATCHERS = {};
    private static final int GLUE_KEPT_FOR_GOOD = 2;

    final ClauseArena arena = new ClauseArena();

    /**
     * By literal, a pair for each clause that watches it: a blocker, whose truth spares a visit to the clause, and
     * twice the clause, plus one if it is binary. The blocker of a binary clause is its other literal.
     */
    private int[][] watchers = new int[0][];

    private int[] watcherEnds = new int[0];
    private final IntVector scopeStarts = new IntVector();
    private final IntVector touchedLits = new IntVector();
    private final Trail trail;

    ClauseDatabase(Trail trail) {
        this.trail = trail;
    }

    void ensureVariables(int count) {
        int capacity = watchers.length;
        if (2 * count > capacity) {
            watchers = Arrays.copyOf(watchers, 4 * count + 28);
            watcherEnds = Arrays.copyOf(watcherEnds, watchers.length);
            Arrays.fill(watchers, capacity, watchers.length, NO_WATCHERS);
        }
    }

    int add(IntVector lits, int glue, int time) {
        int clause = arena.add(lits, glue, time);
        attach(clause);
        return clause;
    }

    /** Visits the clauses that watch a literal which has become false. Returns one that is false, if any is. */
    int propagate(int falseLit) {
        int[] list = watchers[falseLit];
        int end = watcherEnds[falseLit];
        int[] words = arena.words;
        byte[] values = trail.values;
        int conflict = NO_CONFLICT;
        int read = 0;
        int write = 0;
        while (read < end) {
            int blocker = list[read++];
            int tagged = list[read++];
            if (values[blocker] != Trail.TRUE && (tagged & 1) == 0) {
                int first = (tagged >> 1) + ClauseArena.LITS;
                blocker = words[first] ^ words[first + 1] ^ falseLit;
                if (values[blocker] != Trail.TRUE) {
                    int last = first + words[tagged >> 1];
                    int candidate = first + 2;
                    while (candidate < last && values[words[candidate]] == Trail.FALSE) {
                        candidate++;
                    }
                    if (candidate < last) {
                        words[first] = blocker;
                        words[first + 1] = words[candidate];
                        words[candidate] = falseLit;
                        watch(words[first + 1], blocker, tagged);
                        continue;
                    }
                }
            }
            list[write++] = blocker;
            list[write++] = tagged;
            if (values[blocker] == Trail.UNASSIGNED) {
                trail.assign(blocker, tagged >> 1);
            } else if (values[blocker] == Trail.FALSE) {
                conflict = tagged >> 1;
                System.arraycopy(list, read, list, write, end - read);
                write += end - read;
                break;
            }
        }
        watcherEnds[falseLit] = write;
        return conflict;
    }

    void push() {
        scopeStarts.add(arena.end);
    }

    /** Removes every clause of the innermost scope, learned ones included, in time that depends on those alone. */
    void pop() {
        int start = scopeStarts.pop();
        touchedLits.clear();
        for (int clause = start; clause < arena.end; clause = arena.after(clause)) {
            touchedLits.add(arena.words[clause + ClauseArena.LITS]);
            touchedLits.add(arena.words[clause + ClauseArena.LITS + 1]);
        }
        touchedLits.sort();
        for (int i = 0; i < touchedLits.size(); i++) {
            if (i == 0 || touchedLits.get(i) != touchedLits.get(i - 1)) {
                unwatchFrom(touchedLits.get(i), start);
            }
        }
        arena.end = start;
    }

    /** Forgets the less recently used half of the learned clauses. Only at level zero, whose reasons are never read. */
    void reduce() {
        int[] words = arena.words;
        IntVector times = new IntVector();
        for (int clause = 0; clause < arena.end; clause = arena.after(clause)) {
            if (words[clause + ClauseArena.GLUE] > GLUE_KEPT_FOR_GOOD) {
                times.add(worth(clause));
            }
        }
        if (times.isEmpty()) {
            return;
        }
        times.sort();
        int median = times.get(times.size() / 2);
        Arrays.fill(watcherEnds, 0);
        int write = 0;
        int scope = 0;
        for (int read = 0; read < arena.end; ) {
            while (scope < scopeStarts.size() && scopeStarts.get(scope) == read) {
                scopeStarts.set(scope++, write);
            }
            int length = arena.after(read) - read;
            if (words[read + ClauseArena.GLUE] <= GLUE_KEPT_FOR_GOOD || worth(read) >= median) {
                System.arraycopy(words, read, words, write, length);
                attach(write);
                write += length;
            }
            read += length;
        }
        while (scope < scopeStarts.size()) {
            scopeStarts.set(scope++, write);
        }
        arena.end = write;
    }

    /** Recency, where each level of glue weighs as much as lying unused through some hundred conflicts. */
    private int worth(int clause) {
        return arena.words[clause + ClauseArena.LAST_USED] - 200 * Math.min(arena.words[clause + ClauseArena.GLUE], 30);
    }

    private void attach(int clause) {
        int first = arena.words[clause + ClauseArena.LITS];
        int second = arena.words[clause + ClauseArena.LITS + 1];
        int tagged = 2 * clause + (arena.words[clause + ClauseArena.SIZE] == 2 ? 1 : 0);
        watch(first, second, tagged);
        watch(second, first, tagged);
    }

    private void watch(int lit, int blocker, int tagged) {
        int[] list = watchers[lit];
        int end = watcherEnds[lit];
        if (end == list.length) {
            list = Arrays.copyOf(list, 2 * end + 4);
            watchers[lit] = list;
        }
        list[end] = blocker;
        list[end + 1] = tagged;
        watcherEnds[lit] = end + 2;
    }

    private void unwatchFrom(int lit, int firstRemoved) {
        int[] list = watchers[lit];
        int write = 0;
        for (int read = 0; read < watcherEnds[lit]; read += 2) {
            if (list[read + 1] >> 1 < firstRemoved) {
                list[write++] = list[read];
                list[write++] = list[read + 1];
            }
        }
        watcherEnds[lit] = write;
    }
}
