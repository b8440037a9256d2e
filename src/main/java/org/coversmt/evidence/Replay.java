package org.coversmt.evidence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.solver.CoreMinimizer;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.system.BadStates;
import org.coversmt.system.Claim;
import org.coversmt.system.Outline;
import org.coversmt.system.Transition;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Renaming;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * Tries to take a sequence of transitions for real: with every variable, and with universal guards at every index.
 * The indexes are just those that the steps pick and the bad state names, equal or not as the solver finds; an index
 * beyond those could only get in the way of a guard.
 */
public final class Replay {
    private final Workspace workspace;
    private final TermFactory terms;
    private final TransitionSystem system;
    private final List<Transition> path;
    private final BadStates goal;
    private final Set<Symbol> variables;
    private final List<Map<Symbol, Symbol>> states = new ArrayList<>();
    private final List<Symbol> indexes = new ArrayList<>();
    private final List<Claim> conditions = new ArrayList<>();

    /** The conditions at all indexes, in small pieces, each with the state variables that it concerns. */
    private final Map<Term, Set<Symbol>> pieces = new LinkedHashMap<>();

    private final GroundSolver solver;

    public Replay(Workspace workspace, TransitionSystem system, List<Transition> path, BadStates goal) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.system = system;
        this.path = path;
        this.goal = goal;
        variables = new HashSet<>(system.variables());
        solver = new GroundSolver(workspace);
        system.background().forEach(solver::add);
        makeCopies(goal);
        require("the first state is initial", 0, List.of(system.initial()), Map.of());
        for (int step = 0; step < path.size(); step++) {
            Transition transition = path.get(step);
            require(
                    "step " + (step + 1) + " takes " + transition.name(),
                    step,
                    List.of(transition.guard(), system.universalCondition(terms, transition)),
                    transition.updates());
        }
        require(
                "the last state is bad",
                path.size(),
                List.of(terms.distinct(goal.indexes()), goal.formula()),
                Map.of());
    }

    /** Narrows the run, by formulas about each of its states. */
    void require(List<List<Term>> byState) {
        for (int step = 0; step < byState.size(); step++) {
            solver.add(new Renaming(terms, states.get(step)).rewrite(terms.and(byState.get(step))));
        }
    }

    /** The run, or null if there is none. */
    @Nullable
    public Trace run() {
        // Whatever a trace may show needs a value that agrees with the rest, even if no condition mentions it.
        for (Symbol symbol : system.databaseSymbols(workspace.axioms())) {
            if (symbol.arity() == 0) {
                solver.mention(terms.constant(symbol));
            }
        }
        indexes.forEach(index -> solver.mention(terms.constant(index)));
        List<Term> run = new ArrayList<>(pieces.keySet());
        if (!solver.check(run)) {
            return null;
        }
        run.addAll(system.background());
        Outline outline = system.outline(workspace.axioms());
        Set<Symbol> choices = new HashSet<>(outline.inputs());
        choices.add(system.chosenIndex().symbol());
        IdentityHashMap<Transition, Trace.Step> steps = new IdentityHashMap<>();
        return new Trace(
                outline,
                workspace.requireModel(solver.model(), run),
                states,
                path.stream()
                        .map(transition -> steps.computeIfAbsent(transition, unused -> step(transition, choices)))
                        .toList(),
                Map.of(system.indexSort(), indexes),
                conditions,
                goal.property(),
                Map.of());
    }

    private static Trace.Step step(Transition transition, Set<Symbol> choices) {
        List<Term> read = new ArrayList<>(List.of(transition.guard(), transition.universalGuard()));
        read.addAll(transition.updates().values());
        return new Trace.Step(
                transition.name(),
                Subterms.symbols(read).stream().filter(choices::contains).toList());
    }

    /** After {@link #run} has found none, variables that are enough to show why. */
    public Set<Symbol> obstacles() {
        Set<Symbol> blamed = new HashSet<>();
        for (Term piece : CoreMinimizer.minimize(
                solver,
                solver.failed(new ArrayList<>(pieces.keySet())),
                workspace.budget(),
                CoreMinimizer.MOST_TICKS)) {
            blamed.addAll(Objects.requireNonNull(pieces.get(piece)));
        }
        return blamed;
    }

    private Set<Symbol> variablesOf(Term term) {
        Set<Symbol> mentioned = Subterms.symbols(List.of(term));
        workspace.budget().spend(mentioned.size());
        mentioned.retainAll(variables);
        return mentioned;
    }

    /** A variable gets a new copy only after a step that may change it. */
    private void makeCopies(BadStates goal) {
        for (int step = 0; step <= path.size(); step++) {
            Map<Symbol, Symbol> state = new HashMap<>(step == 0 ? Map.of() : states.get(step - 1));
            List<Symbol> renewed = new ArrayList<>(
                    step == 0
                            ? system.variables()
                            : path.get(step - 1).updates().keySet());
            renewed.addAll(system.inputs());
            if (step == path.size()) {
                goal.indexes().forEach(index -> renewed.add(index.symbol()));
            } else if (path.get(step).choosesIndex()) {
                renewed.add(system.chosenIndex().symbol());
            }
            for (Symbol symbol : renewed) {
                Symbol copy = Renaming.copy(terms, symbol, "@" + step);
                state.put(symbol, copy);
                if (symbol.range() == system.indexSort()) {
                    indexes.add(copy);
                }
            }
            states.add(state);
        }
        if (indexes.isEmpty()) {
            indexes.add(Renaming.copy(terms, system.anyIndex().symbol(), "@0"));
        }
    }

    private void require(String description, int step, List<Term> formulas, Map<Symbol, Term> updates) {
        Renaming inState = new Renaming(terms, states.get(step));
        List<Term> closed = new ArrayList<>();
        for (Term conjunct : Junctions.conjuncts(terms, formulas)) {
            closed.add(addPiece(inState.rewrite(conjunct), variablesOf(conjunct)));
        }
        updates.forEach((variable, value) -> {
            Set<Symbol> concerned = variablesOf(value);
            concerned.add(variable);
            Term next = system.cell(
                    terms, Objects.requireNonNull(states.get(step + 1).get(variable)));
            closed.add(addPiece(terms.equal(next, inState.rewrite(value)), concerned));
        });
        conditions.add(new Claim(description, terms.and(closed)));
    }

    /** Requires a formula at every index, and returns it quantified. */
    private Term addPiece(Term formula, Set<Symbol> concerned) {
        Term quantified = system.atEveryIndex(terms, formula);
        List<Term> instances = new ArrayList<>();
        for (Symbol index : quantified == formula ? indexes.subList(0, 1) : indexes) {
            instances.add(system.atIndex(terms, formula, terms.constant(index)));
        }
        pieces.put(terms.and(instances), concerned);
        return quantified;
    }
}
