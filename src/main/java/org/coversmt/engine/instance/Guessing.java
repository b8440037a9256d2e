package org.coversmt.engine.instance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.sat.Literals;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.table.Action;
import org.jspecify.annotations.Nullable;

/**
 * Guesses lemmas from samples. A state from which a step breaks a lemma is excluded by the shortest pattern that no sample has, and that
 * guess must be kept by the steps in its turn. If the state looks like a sample, the lemma was wrong: it goes, and the state after the step
 * becomes a sample.
 */
final class Guessing implements Learner {
    private static final int FIRST_WALKS = 60;

    /** Each wrong guess shows that the samples are too few. */
    private static final int WALKS_PER_WRONG_GUESS = 2;

    private static final class Guess {
        final Pattern pattern;
        int lit = Literals.NONE;
        boolean isWrong;

        /** Guesses under which no step brings the pattern about, or null if none are known. */
        @Nullable
        List<Guess> support;

        Guess(Pattern pattern) {
            this.pattern = pattern;
        }
    }

    private final Instance instance;
    private final Atoms atoms;
    private final Samples samples;
    private final Deque<Pattern> hints;
    private final List<Guess> guesses = new ArrayList<>();

    /** Stands for the bad states, which its support rules out. */
    private final Guess goal = new Guess(new Pattern(List.of(), List.of(), Set.of()));

    private @Nullable StepSolver solvers;
    private @Nullable Walks walks;
    private int walksDue = FIRST_WALKS;
    private @Nullable List<Pattern> invariant;

    /** The hints are lemmas of a smaller instance. */
    Guessing(Instance instance, Atoms atoms, List<Pattern> hints) {
        this.instance = instance;
        this.atoms = atoms;
        this.hints = new ArrayDeque<>(hints);
        samples = new Samples(instance, atoms);
    }

    @Override
    public @Nullable List<Action> advance() {
        if (solvers == null || walks == null) {
            StepSolver made = new StepSolver(instance, atoms);
            guesses.forEach(guess -> guess.lit = made.excluding(guess.pattern));
            walks = new Walks(made, atoms, samples);
            solvers = made;
        }
        if (walksDue > 0) {
            walks.walk();
            if (--walksDue == 0) {
                dropContradicted();
            }
        } else if (!hints.isEmpty()) {
            if (!samples.have(hints.element())) {
                add(solvers, hints.element());
            }
            hints.remove();
        } else {
            proveNext(solvers);
        }
        return null;
    }

    private void dropContradicted() {
        guesses.forEach(guess -> guess.isWrong = samples.have(guess.pattern));
        guesses.removeIf(guess -> guess.isWrong);
    }

    private void add(StepSolver steps, Pattern pattern) {
        if (steps.isInitial(pattern, new BitSet())) {
            samples.add(steps.initial);
        } else {
            Guess guess = new Guess(pattern);
            guess.lit = steps.excluding(pattern);
            guesses.add(guess);
        }
    }

    /** Works on the first guess without a proof among those that the goal rests on. */
    private void proveNext(StepSolver steps) {
        List<Guess> needed = new ArrayList<>(List.of(goal));
        Set<Guess> seen = new HashSet<>();
        for (int i = 0; i < needed.size(); i++) {
            List<Guess> support = needed.get(i).support;
            if (support == null || support.stream().anyMatch(other -> other.isWrong)) {
                prove(steps, needed.get(i));
                return;
            }
            support.stream().filter(seen::add).forEach(needed::add);
        }
        invariant = needed.stream().skip(1).map(guess -> guess.pattern).toList();
    }

    private void prove(StepSolver steps, Guess guess) {
        BitSet used = steps.preventing(
                guess == goal ? null : guess.pattern,
                guesses.stream().mapToInt(other -> other.lit).toArray());
        if (used == null) {
            exclude(steps, guess);
        } else {
            guess.support = used.stream().mapToObj(guesses::get).toList();
        }
    }

    /** Deals with the state of the last model, from which a step breaks a guess. */
    private void exclude(StepSolver steps, Guess broken) {
        Pattern state = new Diagrams(steps, atoms).of(null);
        Pattern part = samples.size() == 0
                ? state.restrictedTo(new BitSet()).with(List.of())
                : Separation.of(samples, instance, state);
        if (part != null) {
            add(steps, part);
        } else if (broken == goal) {
            throw new GaveUp("incomplete; no invariant is made of the clauses that were tried");
        } else {
            samples.add(steps.next);
            broken.isWrong = true;
            guesses.remove(broken);
            walksDue = WALKS_PER_WRONG_GUESS;
        }
    }

    @Override
    public @Nullable List<Pattern> invariant() {
        return invariant;
    }

    @Override
    public void recover() {
        solvers = null;
    }

    @Override
    public String progress() {
        return guesses.size() + " guesses from " + samples.size() + " states";
    }
}
