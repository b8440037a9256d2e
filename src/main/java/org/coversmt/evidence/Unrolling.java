package org.coversmt.evidence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.solver.Workspace;
import org.coversmt.system.BadStates;
import org.coversmt.system.Claim;
import org.coversmt.system.Relation;
import org.coversmt.system.Transition;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Renaming;
import org.coversmt.term.Substitution;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** The runs of a system without arrays, over copies of its symbols for each step. */
public final class Unrolling {
    private final Workspace workspace;
    private final TermFactory terms;
    private final TransitionSystem system;
    private final Relation relation;
    private final Set<Symbol> nextConstants;
    private final List<Map<Symbol, Symbol>> copies = new ArrayList<>();

    public Unrolling(Workspace workspace, TransitionSystem system, Relation relation) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.system = system;
        this.relation = relation;
        nextConstants = new HashSet<>(relation.nextOf().values());
    }

    /** A formula about one state and the step that leaves it, at a place in the run. */
    public Term at(int step, Term formula) {
        int before = terms.mark();
        Term copy = new Renaming(terms, copiesAt(step)).rewrite(formula);
        workspace.budget().spend(terms.mark() - before);
        return copy;
    }

    private Map<Symbol, Symbol> copiesAt(int step) {
        while (copies.size() <= step) {
            int number = copies.size();
            Map<Symbol, Symbol> images = new HashMap<>();
            system.inputs().forEach(input -> images.put(input, Renaming.copy(terms, input, "@" + number)));
            relation.nextOf().forEach((variable, next) -> {
                images.put(
                        variable,
                        number == 0
                                ? Renaming.copy(terms, variable, "@0")
                                : copies.get(number - 1).get(next));
                images.put(next, Renaming.copy(terms, variable, "@" + (number + 1)));
            });
            copies.add(images);
        }
        return copies.get(step);
    }

    /** The verdict for a run that passes some waypoints and ends in a bad state, or null if there is none. */
    public SafetyResult.@Nullable Unsafe through(List<Waypoint> waypoints) {
        Map<Integer, Repetition> repetitions = new TreeMap<>();
        List<Term> run = new ArrayList<>(system.background());
        int length = waypoints.size() - 1;
        for (int state = 0; state <= length; state++) {
            Repetition loop = waypoints.get(state).repetition();
            if (loop != null) {
                repetitions.put(state - 1, loop);
            }
            run.add(at(state, waypoints.get(state).hint()));
            run.add(
                    state == 0
                            ? at(0, system.initial())
                            : at(state - 1, loop == null ? relation.formula() : relation.of(terms, jump(loop))));
        }
        run.add(at(length, system.anyBad(terms)));
        Model model = workspace.modelOf(run);
        return model == null ? null : replay(model, length, repetitions);
    }

    /** The verdict for a model of a run that has so many steps and ends in a bad state, once the run has been replayed. */
    public SafetyResult.Unsafe replay(Model model, int length, Map<Integer, Repetition> repetitions) {
        Evaluator run = new Evaluator(model);
        List<Transition> path = new ArrayList<>();
        List<Term> ways = system.transitions().stream()
                .map(transition -> relation.of(terms, transition))
                .toList();
        List<List<Term>> hints = new ArrayList<>(List.of(values(run, 0)));
        for (int step = 0; step < length; step++) {
            int way = 0;
            while (way + 1 < ways.size() && !run.holds(at(step, ways.get(way)))) {
                way++;
            }
            Repetition loop = repetitions.get(step);
            path.add(loop == null ? system.transitions().get(way) : jump(loop));
            hints.add(values(run, step + 1));
        }
        BadStates goal = system.bad().stream()
                .filter(bad -> run.holds(at(length, bad.formula())))
                .findFirst()
                .orElseThrow();
        Replay replay = new Replay(workspace, system, path, goal);
        replay.require(hints);
        Trace trace = replay.run();
        if (trace == null) {
            throw new IllegalStateException("self-check failed: a run does not replay");
        }
        List<Claim> conditions = new ArrayList<>(trace.conditions());
        repetitions.forEach((step, loop) ->
                conditions.add(new Claim("each round within step " + (step + 1) + " can be taken", everyRound(loop))));
        return new SafetyResult.Unsafe(new Trace(
                trace.system(),
                trace.model(),
                trace.states(),
                trace.steps(),
                trace.rows(),
                conditions,
                goal.property(),
                repetitions));
    }

    /** All the rounds of a loop as one step, which only {@link #everyRound} justifies. */
    private Transition jump(Repetition loop) {
        List<Term> guard = new ArrayList<>();
        Map<Symbol, Term> updates = new LinkedHashMap<>();
        for (Symbol variable : system.variables()) {
            guard.add(terms.equal(terms.constant(variable), loop.before(terms, variable)));
            updates.put(variable, loop.after(terms, variable));
        }
        return new Transition(
                (loop.period() == 1 ? "the last step" : "the last " + loop.period() + " steps") + ", " + loop.times()
                        + " more times",
                false,
                terms.and(guard),
                terms.bool(true),
                updates);
    }

    private Term everyRound(Repetition loop) {
        List<Term> steps = new ArrayList<>();
        for (int step = 0; step < loop.period(); step++) {
            Map<Term, Term> values = new HashMap<>();
            for (Map.Entry<Symbol, Symbol> pair : relation.nextOf().entrySet()) {
                values.put(
                        terms.constant(pair.getKey()), loop.states().get(step).get(pair.getKey()));
                values.put(
                        terms.constant(pair.getValue()),
                        loop.states().get(step + 1).get(pair.getKey()));
            }
            steps.add(new Substitution(terms, values).rewrite(relation.formula()));
        }
        return loop.confirmedClaim(workspace, steps);
    }

    /** The truth values, numbers and words of a state and its inputs, which spare the replay a second search. */
    private List<Term> values(Evaluator run, int step) {
        List<Term> equations = new ArrayList<>();
        List<Symbol> symbols = new ArrayList<>(system.variables());
        system.inputs().stream().filter(input -> !nextConstants.contains(input)).forEach(symbols::add);
        for (Symbol symbol : symbols) {
            Term copy = terms.constant(Objects.requireNonNull(copiesAt(step).get(symbol)));
            if (copy.isBool() || copy.sort().isNumeric() || copy.sort().isWord()) {
                equations.add(terms.equal(terms.constant(symbol), Objects.requireNonNull(run.valueTerm(terms, copy))));
            }
        }
        return equations;
    }
}
