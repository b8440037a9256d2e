package org.coversmt.engine.ic3;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.coversmt.engine.Engine;
import org.coversmt.engine.Knowledge;
import org.coversmt.evidence.Finding;
import org.coversmt.evidence.Waypoint;
import org.coversmt.model.Evaluator;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.Location;
import org.coversmt.system.Place;
import org.coversmt.system.Rule;
import org.coversmt.system.RuleSet;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Property-directed reachability (Bradley; Een, Mishchenko and Brayton), with frames for each location. A predecessor is a projection,
 * so it may speak of the read-only database, and a chain of them is a run over some database that extends the one of its first model.
 */
public final class Ic3Engine implements Engine<Finding> {
    private static final int STEPS_PER_GUESS = 20;

    /** A cube to exclude from a frame. Without a guess, it leads towards the query, through {@code successor}. */
    private record Obligation(
            Location location,
            List<Term> cube,
            int level,
            @Nullable Obligation successor,
            @Nullable Guess guess,
            int age) {}

    /** The steps that are left for a guess and the obligations that come of it. */
    private static final class Guess {
        int steps = STEPS_PER_GUESS;
    }

    private final Workspace workspace;
    private final TermFactory terms;
    private final RuleSet rules;
    private final boolean isLinear;
    private final Knowledge known;
    private final Frames frames;
    private final Reached reached;
    private final Projections projections;
    private final Guidance guidance;
    private final Map<Location, Generalization> generalizations = new HashMap<>();
    private final PriorityQueue<Obligation> obligations = new PriorityQueue<>(
            Comparator.comparingInt(Obligation::level).thenComparingInt(obligation -> -obligation.age()));
    private int created;
    private int knownVersion;

    /** The level whose lemmas are being pushed forward, or zero between such rounds. */
    private int pushing;

    public Ic3Engine(Workspace workspace, RuleSet rules, Knowledge known) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.rules = rules;
        this.known = known;
        isLinear = rules.isLinear();
        Facts facts = new Facts(terms, rules);
        frames = new Frames(workspace, rules, known, facts);
        reached = new Reached(workspace, rules, facts);
        projections = new Projections(workspace, rules, facts);
        guidance = new Guidance(workspace);
    }

    @Override
    public @Nullable Finding step() {
        if (knownVersion != known.version()) {
            knownVersion = known.version();
            frames.refresh();
        }
        if (pushing > 0) {
            return pushForward();
        }
        if (obligations.isEmpty()) {
            Obligation root = new Obligation(rules.query(), List.of(), frames.top() + 1, null, null, created++);
            if (frames.meets(rules.query(), 0, List.of()).isPossible()) {
                return chainFrom(root);
            }
            obligations.add(root);
        }
        Obligation obligation = obligations.element();
        if (obligation.guess() != null && obligation.guess().steps-- <= 0) {
            obligations.remove();
            return null;
        }
        return block(obligation);
    }

    private @Nullable Finding block(Obligation obligation) {
        Location location = obligation.location();
        boolean isRoot = location == rules.query();
        if (!isRoot
                && !frames.meets(location, obligation.level(), obligation.cube())
                        .isPossible()) {
            postpone(obligation, obligation.level());
            return null;
        }
        Frames.Answer answer = frames.enters(location, obligation.level() - 1, obligation.cube());
        if (answer.isPossible()) {
            return descend(obligation, Objects.requireNonNull(answer.rule()), answer.model());
        }
        if (isRoot) {
            obligations.clear();
            frames.extend();
            pushing = 1;
            return null;
        }
        int level = obligation.level();
        List<Term> cube = generalizations
                .computeIfAbsent(location, absent -> new Generalization(workspace, frames, location))
                .widen(obligation.cube(), answer.core(), level - 1);
        while (level < frames.top() && !frames.enters(location, level, cube).isPossible()) {
            level++;
        }
        frames.exclude(location, cube, level);
        postpone(obligation, level);
        List<Term> guess = guidance.guess(location, cube, obligation.cube());
        if (guess != null && !frames.meets(location, 0, guess).isPossible()) {
            obligations.add(new Obligation(location, guess, level, null, new Guess(), created++));
        }
        return null;
    }

    /** An obligation that is blocked up to a level comes back at the next, so that long runs are found with few frames. */
    private void postpone(Obligation obligation, int level) {
        obligations.remove();
        if (level < frames.top()) {
            obligations.add(new Obligation(
                    obligation.location(),
                    obligation.cube(),
                    level + 1,
                    obligation.successor(),
                    obligation.guess(),
                    obligation.age()));
        }
    }

    /** Obliges the first premise that cannot be one of the reached states. If there is none, the obligation has been reached. */
    private @Nullable Finding descend(Obligation obligation, Rule rule, Evaluator first) {
        Evaluator model = first;
        List<Reached.States> used = new ArrayList<>();
        List<Term> conditions = new ArrayList<>();
        for (Place premise : rule.premises()) {
            Reached.States states = isLinear ? null : reached.holding(premise, model);
            if (states == null && !isLinear) {
                Frames.Answer answer = frames.enters(
                        rule,
                        obligation.level() - 1,
                        obligation.cube(),
                        Stream.concat(conditions.stream(), Stream.of(reached.anyAt(premise)))
                                .toList());
                model = answer.isPossible() ? answer.model() : model;
                states = reached.holding(premise, model);
            }
            if (states == null) {
                return oblige(obligation, rule, used.size(), model, conditions);
            }
            used.add(states);
            conditions.add(reached.at(premise, states));
        }
        Reached.States states = new Reached.States(
                rule.head(), terms.and(projections.onto(rule.conclusion(), rule, model, conditions)), rule, used);
        if (rule.head() == rules.query()) {
            return reached.sketch(states);
        }
        reached.add(states);
        obligations.remove();
        if (obligation.guess() != null && obligation.successor() == null) {
            obligation.guess().steps = 0;
        }
        return null;
    }

    private @Nullable Finding oblige(
            Obligation successor, Rule rule, int position, Evaluator model, List<Term> earlier) {
        int level = successor.level() - 1;
        List<Term> conditions = new ArrayList<>(earlier);
        conditions.add(rule.conclusion().at(terms.and(successor.cube())));
        for (Place later : rule.premises().subList(position + 1, rule.premises().size())) {
            conditions.add(later.at(frames.formula(later.location(), level)));
        }
        Place premise = rule.premises().get(position);
        Obligation obligation = new Obligation(
                premise.location(),
                projections.onto(premise, rule, model, conditions),
                level,
                successor,
                successor.guess(),
                created++);
        if (!frames.meets(obligation.location(), 0, obligation.cube()).isPossible()) {
            obligations.add(obligation);
        } else if (obligation.guess() != null) {
            obligation.guess().steps = 0;
        } else if (isLinear) {
            return chainFrom(obligation);
        } else {
            throw new GaveUp("incomplete; a projection holds states that lead nowhere");
        }
        return null;
    }

    private Finding chainFrom(Obligation first) {
        List<Finding.Step> steps = new ArrayList<>();
        for (Obligation next = first; next != null; next = next.successor()) {
            steps.add(new Finding.Step(
                    next.location(),
                    steps.isEmpty() ? List.of() : List.of(steps.size() - 1),
                    new Waypoint(terms.and(next.cube()), null)));
        }
        return new Finding.Sketch(steps);
    }

    private @Nullable Finding pushForward() {
        for (Frames.Lemma lemma : frames.lemmasAt(pushing)) {
            if (!lemma.isSubsumed && lemma.stuckAt != frames.version(pushing)) {
                if (frames.enters(lemma.location, pushing, lemma.cube).isPossible()) {
                    lemma.stuckAt = frames.version(pushing);
                } else {
                    frames.exclude(lemma.location, lemma.cube, pushing + 1);
                }
            }
        }
        if (frames.lemmasAt(pushing).isEmpty()) {
            Map<Location, Term> invariants = new LinkedHashMap<>();
            rules.locations().forEach(location -> invariants.put(location, frames.formula(location, pushing)));
            return new Finding.Invariants(invariants);
        }
        pushing = pushing + 1 < frames.top() ? pushing + 1 : 0;
        return null;
    }

    @Override
    public String progress() {
        return "IC3 frame " + frames.top() + " with " + frames.size() + " lemmas";
    }
}
