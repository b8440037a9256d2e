package org.coversmt.engine.simple;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.engine.Engine;
import org.coversmt.engine.Knowledge;
import org.coversmt.evidence.Finding;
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
 * Finds invariants of simple shapes, which IC3 would find only with many frames or not at all, and adds them to what is known. Each
 * stage is one {@link Weakening}. The search ends early if they exclude the query.
 */
public final class SimpleInvariant implements Engine<Finding> {
    /** What is sought. */
    public enum Stage {
        /** What holds in every derivable state. */
        ALWAYS,
        /** The flags that every state on a way to the query has, such as "the environment has behaved so far". */
        DOOMED,
        /** What holds in every derivable state that has those flags. */
        IF_DOOMED,
        /** What holds in each case of the guards, bounds included. */
        PHASES
    }

    private final Workspace workspace;
    private final TermFactory terms;
    private final RuleSet rules;
    private final Knowledge known;
    private final Deque<Stage> stages;
    private final Map<Location, Vocabularies> vocabularies = new LinkedHashMap<>();
    private final Map<Location, Term> doomed = new HashMap<>();
    private @Nullable Weakening weakening;
    private int versionAsked = -1;

    public SimpleInvariant(Workspace workspace, RuleSet rules, Knowledge known, List<Stage> stages) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.rules = rules;
        this.known = known;
        this.stages = new ArrayDeque<>(stages);
        rules.locations().forEach(location -> vocabularies.put(location, new Vocabularies(workspace, location)));
        for (Rule rule : rules.rules()) {
            for (Place place : rule.places()) {
                Objects.requireNonNull(vocabularies.get(place.location()))
                        .read(rule, place, place.copy() != Location.HEAD && rule.head() != rules.query());
            }
        }
    }

    @Override
    public @Nullable Finding step() {
        if (weakening == null) {
            if (known.version() > 0 && versionAsked != known.version() && excludesQuery()) {
                Map<Location, Term> invariants = new LinkedHashMap<>();
                rules.locations().forEach(location -> invariants.put(location, known.of(location)));
                return new Finding.Invariants(invariants);
            }
            versionAsked = known.version();
            while (!stages.isEmpty() && !isWorthwhile(stages.element())) {
                stages.remove();
            }
            if (stages.isEmpty()) {
                throw new GaveUp("incomplete; no simple invariant suffices");
            }
            weakening = begin(stages.element());
        } else if (weakening.isFinished()) {
            finish(stages.element(), weakening);
            stages.remove();
            weakening = null;
        } else {
            weakening.step();
        }
        return null;
    }

    private boolean isWorthwhile(Stage stage) {
        return switch (stage) {
            case ALWAYS -> true;
            case DOOMED ->
                rules.isLinear()
                        && vocabularies.values().stream()
                                .anyMatch(each -> !each.flags().candidates().isEmpty());
            case IF_DOOMED -> doomed.values().stream().anyMatch(flags -> !flags.isValue());
            case PHASES -> vocabularies.values().stream().allMatch(Vocabularies::isNarrow);
        };
    }

    private Weakening begin(Stage stage) {
        Map<Location, Region> regions = new HashMap<>();
        vocabularies.forEach((location, guesses) -> regions.put(
                location,
                new Region(
                        workspace,
                        switch (stage) {
                            case ALWAYS, IF_DOOMED -> guesses.plain();
                            case DOOMED -> guesses.flags();
                            case PHASES -> guesses.phases();
                        })));
        List<Weakening.Implication> implications = new ArrayList<>();
        for (Rule rule : rules.rules()) {
            boolean isQuery = rule.head() == rules.query();
            if (stage != Stage.DOOMED && !isQuery) {
                implications.add(new Weakening.Implication(withWhatIsKnown(rule), rule.premises(), rule.conclusion()));
            } else if (stage == Stage.DOOMED && !rule.isFact()) {
                implications.add(new Weakening.Implication(
                        withWhatIsKnown(rule),
                        isQuery ? List.of() : List.of(rule.conclusion()),
                        rule.premises().get(0)));
            }
        }
        return new Weakening(workspace, regions, implications);
    }

    /** Only all the invariants together are inductive, so none is published while this can still be stopped. */
    private void finish(Stage stage, Weakening finished) {
        Map<Location, Term> found = new LinkedHashMap<>();
        rules.locations().stream()
                .filter(location -> location != rules.query())
                .forEach(location -> found.put(location, finished.formula(location)));
        if (stage == Stage.DOOMED) {
            doomed.putAll(found);
        } else {
            found.forEach((location, invariant) ->
                    known.add(location, terms.implies(doomed.getOrDefault(location, terms.bool(true)), invariant)));
        }
    }

    /** Only a doomed state leads to a doomed one, so once those are known, no other state matters. */
    private Term withWhatIsKnown(Rule rule) {
        List<Term> conjuncts = new ArrayList<>(List.of(rules.background(), rule.formula()));
        rule.places()
                .forEach(place -> conjuncts.add(place.at(terms.and(
                        known.of(place.location()), doomed.getOrDefault(place.location(), terms.bool(true))))));
        return terms.and(conjuncts);
    }

    private boolean excludesQuery() {
        return rules.rules().stream()
                .noneMatch(rule ->
                        rule.head() == rules.query() && workspace.isSatisfiable(List.of(withWhatIsKnown(rule))));
    }

    @Override
    public void recover() {
        if (weakening != null) {
            weakening.recover();
        }
    }

    @Override
    public String progress() {
        return "";
    }
}
