package org.coversmt.reach.system;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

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

    /**
     * The verdict for a model of a run that has so many steps and ends in a bad state, once the run has been replayed.
     */
    public SafetyResult replay(Model model, int length) {
        Evaluator run = new Evaluator(model);
        List<Transition> path = new ArrayList<>();
        List<Term> ways = system.transitions().stream()
                .map(transition -> relation.of(terms, transition))
                .toList();
        List<List<Term>> hints = new ArrayList<>();
        for (int step = 0; step <= length; step++) {
            int way = 0;
            while (step < length && way + 1 < ways.size() && !run.holds(at(step, ways.get(way)))) {
                way++;
            }
            path.addAll(step < length ? List.of(system.transitions().get(way)) : List.of());
            hints.add(values(run, step));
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
        return new SafetyResult.Unsafe(system, trace);
    }

    /** The truth values and numbers of a state and its inputs, which spare the replay a second search. */
    private List<Term> values(Evaluator run, int step) {
        List<Term> equations = new ArrayList<>();
        List<Symbol> symbols = new ArrayList<>(system.variables());
        system.inputs().stream().filter(input -> !nextConstants.contains(input)).forEach(symbols::add);
        for (Symbol symbol : symbols) {
            Term copy = terms.constant(Objects.requireNonNull(copiesAt(step).get(symbol)));
            if (copy.isBool() || copy.sort().isNumeric()) {
                equations.add(terms.equal(terms.constant(symbol), Objects.requireNonNull(run.valueTerm(terms, copy))));
            }
        }
        return equations;
    }
}
