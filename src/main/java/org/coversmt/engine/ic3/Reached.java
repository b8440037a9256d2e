package org.coversmt.engine.ic3;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.evidence.Finding;
import org.coversmt.evidence.Waypoint;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.solver.Workspace;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.Location;
import org.coversmt.system.Place;
import org.coversmt.system.Rule;
import org.coversmt.system.RuleSet;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Sets of states that are known to have derivations, as in Spacer (Komuravelli, Gurfinkel and Chaki). A rule with several premises
 * needs them: one premise is sought at a time, given what the earlier ones have reached.
 */
final class Reached {
    /** States that a rule derives from sets for its premises. Without a rule, they are the fact of the location. */
    static final class States {
        final Location location;
        final Term formula;
        final @Nullable Rule rule;
        final List<States> premises;

        States(Location location, Term formula, @Nullable Rule rule, List<States> premises) {
            this.location = location;
            this.formula = formula;
            this.rule = rule;
            this.premises = premises;
        }
    }

    /** A state of a set that the sketch needs, and once it has been opened, those that it follows from. */
    private static final class Needed {
        final States states;
        final Term hint;

        @Nullable
        List<Needed> premises;

        int number = -1;

        Needed(States states, Term hint) {
            this.states = states;
            this.hint = hint;
        }
    }

    private final Workspace workspace;
    private final TermFactory terms;
    private final RuleSet rules;
    private final Facts facts;
    private final ListMap<Location, States> sets = new ListMap<>();

    Reached(Workspace workspace, RuleSet rules, Facts facts) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.rules = rules;
        this.facts = facts;
        rules.locations().stream()
                .filter(facts::has)
                .forEach(location -> add(new States(location, terms.bool(true), null, List.of())));
    }

    void add(States states) {
        sets.add(states.location, states);
    }

    Term at(Place place, States states) {
        return states.rule == null ? facts.at(place) : place.at(states.formula);
    }

    Term anyAt(Place place) {
        return terms.or(sets.get(place.location()).stream()
                .map(states -> at(place, states))
                .toList());
    }

    /** The oldest set that has the state of a place in a model, or null. */
    @Nullable
    States holding(Place place, Evaluator model) {
        return sets.get(place.location()).stream()
                .filter(states -> model.holds(at(place, states)))
                .findFirst()
                .orElse(null);
    }

    /** A derivation of a state of a set. Where values describe states, each state is derived only once. */
    Finding.Sketch sketch(States goal) {
        List<Finding.Step> steps = new ArrayList<>();
        Map<List<Object>, Needed> shared = new HashMap<>();
        Deque<Needed> pending = new ArrayDeque<>(List.of(new Needed(goal, terms.bool(true))));
        while (!pending.isEmpty()) {
            workspace.budget().spend(1);
            Needed needed = pending.element();
            if (needed.premises == null) {
                needed.premises = premises(needed, shared);
                needed.premises.forEach(pending::push);
            } else if (pending.pop().number < 0) {
                needed.number = steps.size();
                steps.add(new Finding.Step(
                        needed.states.location,
                        needed.premises.stream().map(premise -> premise.number).toList(),
                        new Waypoint(needed.hint, null)));
            }
        }
        return new Finding.Sketch(steps);
    }

    private List<Needed> premises(Needed needed, Map<List<Object>, Needed> shared) {
        Rule rule = needed.states.rule;
        if (rule == null || !rules.isInterpreted()) {
            return needed.states.premises.stream()
                    .map(states -> new Needed(states, states.formula))
                    .toList();
        }
        List<Term> step =
                new ArrayList<>(List.of(rule.formula(), rule.conclusion().at(needed.hint)));
        for (int i = 0; i < rule.premises().size(); i++) {
            step.add(at(rule.premises().get(i), needed.states.premises.get(i)));
        }
        Model model = workspace.modelOf(step);
        if (model == null) {
            throw new GaveUp("incomplete; a derivation that was found does not replay");
        }
        List<Needed> premises = new ArrayList<>();
        for (Place place : rule.premises()) {
            States states = needed.states.premises.get(premises.size());
            Term point = place.location().pointOf(new Evaluator(model), place.copy());
            premises.add(shared.computeIfAbsent(List.of(states, point), absent -> new Needed(states, point)));
        }
        return premises;
    }
}
