package org.coversmt.engine.instance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.coversmt.system.table.Action;
import org.jspecify.annotations.Nullable;

/** IC3 on one instance. Each lemma is learnt for all rows at once, since nothing tells them apart. */
final class InstanceIc3 implements Learner {
    /** That no state may have a pattern within {@code level} steps, since {@code action} leads from it into that of the successor. */
    private record Obligation(
            Pattern pattern,
            int level,
            @Nullable Action action,
            @Nullable Obligation successor) {}

    private final Instance instance;
    private final Atoms atoms;
    private final List<Frames.Lemma> lemmas = new ArrayList<>();
    private final Deque<Pattern> hints;

    /** The lemmas that have not been tried at the next level since the last frame was cleared of bad states, lowest first. */
    private final Deque<Frames.Lemma> unpushed = new ArrayDeque<>();

    private @Nullable Frames frames;
    private @Nullable Obligation open;
    private int depth;
    private @Nullable List<Pattern> invariant;

    /** The hints are lemmas of a smaller instance. */
    InstanceIc3(Instance instance, Atoms atoms, List<Pattern> hints) {
        this.instance = instance;
        this.atoms = atoms;
        this.hints = new ArrayDeque<>(hints);
    }

    @Override
    public @Nullable List<Pattern> invariant() {
        return invariant;
    }

    @Override
    public @Nullable List<Action> advance() {
        if (frames == null || frames.isWorn()) {
            frames = new Frames(new StepSolver(instance, atoms), lemmas);
        }
        StepSolver steps = frames.steps;
        if (open != null) {
            return block(frames, open);
        }
        if (!hints.isEmpty()) {
            if (frames.blocking(hints.element(), 1) != null) {
                learn(frames, hints.element(), 1);
            }
            hints.remove();
        } else if (!unpushed.isEmpty()) {
            push(frames, unpushed.element());
        } else if (frames.hasBadState(depth)) {
            open = new Obligation(new Diagrams(steps, atoms).of(() -> steps.bad), depth, null, null);
        } else {
            depth++;
            beginPushing(1);
        }
        return null;
    }

    /** Queues the lemmas of a level. If it has none, its frame is the next one too, and so is inductive. */
    private void beginPushing(int level) {
        if (level < depth) {
            lemmas.stream().filter(lemma -> lemma.level == level).forEach(unpushed::add);
            invariant = unpushed.isEmpty() ? above(level) : null;
        }
    }

    private List<Pattern> above(int level) {
        return lemmas.stream()
                .filter(lemma -> lemma.level > level)
                .map(lemma -> lemma.pattern)
                .toList();
    }

    private void push(Frames current, Frames.Lemma lemma) {
        int level = lemma.level;
        if (current.stepInto(lemma.pattern, level + 1, new BitSet()) == null) {
            current.raise(lemma, level + 1);
        }
        unpushed.remove();
        if (!unpushed.isEmpty()) {
            return;
        }
        if (lemmas.stream().noneMatch(other -> other.level == level)) {
            invariant = above(level);
        } else {
            beginPushing(level + 1);
        }
    }

    private @Nullable List<Action> block(Frames current, Obligation obligation) {
        Pattern pattern = obligation.pattern();
        StepSolver steps = current.steps;
        if (obligation.level() == 0 || steps.isInitial(pattern, new BitSet())) {
            return Stream.iterate(obligation, Objects::nonNull, Obligation::successor)
                    .map(Obligation::action)
                    .filter(Objects::nonNull)
                    .toList();
        }
        int[] places = current.stepInto(pattern, obligation.level(), new BitSet());
        if (places == null) {
            learn(current, Generalization.of(current, pattern, obligation.level()), obligation.level());
            open = obligation.successor();
            return null;
        }
        int action = steps.solver.actionTaken(steps.step);
        Pattern before = new Diagrams(steps, atoms)
                .of(() -> instance.terms.and(Stream.concat(
                                Stream.of(steps.step.formulas().get(action)),
                                pattern.literals().stream().map(literal -> steps.next.formulaOf(literal, places)))
                        .toList()));
        open = new Obligation(
                before, obligation.level() - 1, instance.system.actions().get(action), obligation);
        return null;
    }

    private void learn(Frames current, Pattern pattern, int least) {
        int level = least;
        while (level < depth && current.stepInto(pattern, level + 1, new BitSet()) == null) {
            level++;
        }
        Frames.Lemma lemma = new Frames.Lemma(pattern, level);
        current.add(lemma);
        lemmas.add(lemma);
    }

    @Override
    public void recover() {
        frames = null;
    }

    @Override
    public String progress() {
        return lemmas.size() + " lemmas in " + depth + " frames";
    }
}
