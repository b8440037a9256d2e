package org.coversmt.cover.define;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.support.collect.LongHeap;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/** What {@link CaseDefinitions} tries next: the cheapest kind of step first, and among those the earliest in the formula. */
final class Agenda {
    /** How hard to try. */
    enum Effort {
        /** By the spelling of the guards. */
        PLAIN,
        /** With a solver. */
        THOROUGH,
        /** By {@link Guesses}. */
        GUESS,
        /** With a solver, and if that fails the constant is a free choice. */
        LAST
    }

    /** To define a constant, or if there is none, to read a branch. */
    record Task(@Nullable Term constant, @Nullable Branch branch, Effort effort) {}

    /* The ranks of tasks. A value may decide guards. Another name for a constant waits, since the branches that compute it say more. */
    private static final long VALUE = 0;
    private static final long OFFER = 1;
    private static final long DOUBT = 2;
    private static final long ALIAS = 3;

    private static final int BITS_OF_FIELD = 30;

    private final Settled settled;
    private final List<Term> conjuncts;
    private final List<Task> tasks = new ArrayList<>();
    private final Set<Task> queued = new HashSet<>();
    private final LongHeap queue = new LongHeap();

    /** In how many equations each term is a side. */
    private final Map<Term, Integer> sides = new HashMap<>();

    /** The conjuncts before this one are settled, or their constants are in {@link #choices}. */
    private int firstPending;

    private final List<Term> choices = new ArrayList<>();

    /** The choices before this one have been guessed at. */
    private int guessed;

    /** Settles at once the constants that no equation could define. */
    Agenda(Settled settled, List<Term> conjuncts, TermIntMap open) {
        this.settled = settled;
        this.conjuncts = conjuncts;
        Set<Term> equated = new HashSet<>();
        for (int index = open.size() - 1; index >= 0; index--) {
            Term term = open.key(index);
            if (term.kind() == Kind.EQUAL) {
                for (Term side : term.args()) {
                    sides.put(side, sides.getOrDefault(side, 0) + 1);
                }
                equated.addAll(term.args());
            } else if (LinearTerms.isLinearOperator(term) && equated.contains(term)) {
                equated.addAll(term.args());
            } else if (term.isConstant() && !term.isBool() && !equated.contains(term)) {
                settled.add(term);
            }
        }
    }

    static boolean isAlias(Term value) {
        return value.isConstant() && !value.isValue();
    }

    void offer(Term constant, Branch by, Term value) {
        if (by.isGuarded() || !(value.isValue() || isAlias(value))) {
            add(new Task(constant, null, Effort.PLAIN), OFFER, by);
        } else {
            add(new Task(constant, by, Effort.PLAIN), value.isValue() ? VALUE : ALIAS, by);
        }
    }

    /** Notes that a solver may yet define a constant that a branch has a value for, or else read that branch. */
    void doubt(@Nullable Term constant, Branch branch) {
        add(new Task(constant, constant == null ? branch : null, Effort.THOROUGH), DOUBT, branch);
    }

    private void add(Task task, long rank, Branch place) {
        if (queued.add(task)) {
            queue.add((rank << BITS_OF_FIELD | place.position) << BITS_OF_FIELD | tasks.size());
            tasks.add(task);
        }
    }

    @Nullable
    Task next() {
        if (!queue.isEmpty()) {
            Task task = tasks.get((int) (queue.removeLeast() & ((1 << BITS_OF_FIELD) - 1)));
            queued.remove(task);
            return task;
        }
        while (choices.isEmpty() && firstPending < conjuncts.size()) {
            choices.addAll(settled.constantsPendingIn(conjuncts.get(firstPending++)));
            guessed = 0;
            // An input is the side of fewer equations than a variable that each branch assigns, and is on their right.
            choices.sort(new Comparator<>() {
                @Override
                public int compare(Term one, Term other) {
                    return Integer.compare(sides.getOrDefault(other, 0), sides.getOrDefault(one, 0));
                }
            });
        }
        if (guessed < choices.size()) {
            return new Task(choices.get(guessed++), null, Effort.GUESS);
        }
        return choices.isEmpty() ? null : new Task(choices.remove(choices.size() - 1), null, Effort.LAST);
    }
}
