package org.coversmt.sat;

import java.util.Arrays;
import org.coversmt.support.collect.IntVector;

/** Turns a conflict into a minimized first-UIP clause, and a failed assumption into the assumptions behind it. */
final class ConflictAnalyzer {
    private static final byte UNSEEN = 0;
    private static final byte IN_CLAUSE = 1;
    private static final byte REDUNDANT = 2;
    private static final byte NEEDED = 3;

    /** The result of {@link #analyze}: the asserting literal, then one of the highest remaining level. */
    final IntVector learned = new IntVector();

    private final Trail trail;
    private final ClauseArena arena;
    private final VariableOrder order;
    private final Theory theory;
    private Theory lazyTheory;
    private final IntVector antecedents = new IntVector();
    private final IntVector marked = new IntVector();
    private final IntVector searchPath = new IntVector();
    private final IntVector searchLits = new IntVector();
    private byte[] states = new byte[16];
    private int[] levelStamps = new int[16];
    private int stamp;
    private int glue;

    ConflictAnalyzer(Trail trail, ClauseArena arena, VariableOrder order, Theory theory) {
        this.trail = trail;
        this.arena = arena;
        this.order = order;
        this.theory = theory;
        this.lazyTheory = theory;
    }

    void setLazyTheory(Theory lazy) {
        lazyTheory = lazy;
    }

    void ensureVariables(int count) {
        if (count > states.length) {
            states = Arrays.copyOf(states, 2 * count);
        }
    }

    /** The number of decision levels in the clause learned last. */
    int glue() {
        return glue;
    }

    /** Takes in a false clause, or the conflict of the theory that a reason names, and returns its highest level. */
    int takeConflict(int conflict, int time) {
        antecedents.clear();
        if (conflict < 0) {
            (conflict == Trail.THEORY_REASON ? theory : lazyTheory).explainConflict(antecedents);
        } else {
            addClauseAntecedents(conflict, Literals.NONE, antecedents);
            arena.words[conflict + ClauseArena.LAST_USED] = time;
        }
        int level = 0;
        for (int i = 0; i < antecedents.size(); i++) {
            level = Math.max(level, levelOf(antecedents.get(i)));
        }
        return level;
    }

    /** Analyzes that conflict. Its highest level must be the present one. */
    void analyze(int time) {
        learned.clear();
        learned.add(Literals.NONE);
        int unresolved = takeAntecedents();
        for (int position = trail.size - 1; ; position--) {
            int lit = trail.lits[position];
            int variable = Literals.variable(lit);
            if (states[variable] == UNSEEN) {
                continue;
            }
            if (unresolved == 1) {
                learned.set(0, Literals.negate(lit));
                break;
            }
            if (trail.reasons[variable] >= 0) {
                arena.words[trail.reasons[variable] + ClauseArena.LAST_USED] = time;
            }
            antecedents.clear();
            addAntecedents(lit, antecedents);
            unresolved += takeAntecedents() - 1;
        }
        minimize();
        clearMarks();
    }

    /** Collects the assumptions that make {@code assumption} false, and that assumption itself. */
    void analyzeFailure(int assumption, IntVector failed) {
        failed.add(assumption);
        antecedents.clear();
        antecedents.add(Literals.negate(assumption));
        while (!antecedents.isEmpty()) {
            int lit = antecedents.pop();
            int variable = Literals.variable(lit);
            if (states[variable] == UNSEEN && trail.levels[variable] > 0) {
                mark(variable, IN_CLAUSE);
                if (trail.reasons[variable] == Trail.NO_REASON) {
                    failed.add(lit);
                } else {
                    addAntecedents(lit, antecedents);
                }
            }
        }
        clearMarks();
    }

    /** Puts new antecedents of earlier levels in the clause, and counts the new ones of the current level. */
    private int takeAntecedents() {
        int current = 0;
        for (int i = 0; i < antecedents.size(); i++) {
            int lit = antecedents.get(i);
            int variable = Literals.variable(lit);
            if (states[variable] == UNSEEN && trail.levels[variable] > 0) {
                mark(variable, IN_CLAUSE);
                order.bump(variable);
                if (trail.levels[variable] == trail.level()) {
                    current++;
                } else {
                    learned.add(Literals.negate(lit));
                }
            }
        }
        return current;
    }

    private void minimize() {
        stampLevels();
        int kept = 1;
        for (int i = 1; i < learned.size(); i++) {
            int lit = learned.get(i);
            if (!isRedundant(Literals.negate(lit))) {
                learned.set(kept++, lit);
                if (levelOf(lit) > levelOf(learned.get(1))) {
                    learned.set(kept - 1, learned.get(1));
                    learned.set(1, lit);
                }
            }
        }
        learned.truncate(kept);
    }

    /** Marks the levels of the clause and counts them. Minimizing never empties a level, so the count stays right. */
    private void stampLevels() {
        if (trail.level() >= levelStamps.length) {
            levelStamps = Arrays.copyOf(levelStamps, 2 * trail.level());
        }
        stamp++;
        glue = 0;
        for (int i = 0; i < learned.size(); i++) {
            int level = levelOf(learned.get(i));
            if (levelStamps[level] != stamp) {
                levelStamps[level] = stamp;
                glue++;
            }
        }
    }

    /**
     * Whether the other literals of the clause imply a true literal. The search path holds, for each literal being
     * examined, its variable and the height of {@link #searchLits} below its antecedents.
     */
    private boolean isRedundant(int root) {
        if (trail.reasons[Literals.variable(root)] == Trail.NO_REASON) {
            return false;
        }
        searchPath.clear();
        searchLits.clear();
        addAntecedents(root, searchLits);
        while (true) {
            while (!searchPath.isEmpty() && searchPath.last() == searchLits.size()) {
                searchPath.pop();
                mark(searchPath.pop(), REDUNDANT);
            }
            if (searchLits.isEmpty()) {
                return true;
            }
            int lit = searchLits.pop();
            int variable = Literals.variable(lit);
            int level = trail.levels[variable];
            if (level == 0 || states[variable] == IN_CLAUSE || states[variable] == REDUNDANT) {
                continue;
            }
            if (states[variable] == NEEDED
                    || trail.reasons[variable] == Trail.NO_REASON
                    || levelStamps[level] != stamp) {
                for (int i = 0; i < searchPath.size(); i += 2) {
                    mark(searchPath.get(i), NEEDED);
                }
                return false;
            }
            searchPath.add(variable, searchLits.size());
            addAntecedents(lit, searchLits);
        }
    }

    private void addAntecedents(int lit, IntVector into) {
        int reason = trail.reasons[Literals.variable(lit)];
        if (reason < 0) {
            (reason == Trail.THEORY_REASON ? theory : lazyTheory).explain(lit, into);
        } else {
            addClauseAntecedents(reason, lit, into);
        }
    }

    private void addClauseAntecedents(int clause, int implied, IntVector into) {
        int[] words = arena.words;
        for (int i = clause + ClauseArena.LITS, end = arena.after(clause); i < end; i++) {
            if (words[i] != implied) {
                into.add(Literals.negate(words[i]));
            }
        }
    }

    private int levelOf(int lit) {
        return trail.levels[Literals.variable(lit)];
    }

    private void mark(int variable, byte state) {
        states[variable] = state;
        marked.add(variable);
    }

    private void clearMarks() {
        while (!marked.isEmpty()) {
            states[marked.pop()] = UNSEEN;
        }
    }
}
