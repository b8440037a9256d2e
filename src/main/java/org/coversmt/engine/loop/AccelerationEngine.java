package org.coversmt.engine.loop;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.engine.Engine;
import org.coversmt.evidence.Repetition;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.Unrolling;
import org.coversmt.evidence.Waypoint;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.number.Rational;
import org.coversmt.solver.RestartingSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.Relation;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Accelerated bounded model checking (Frohn and Giesl). A step of the unrolling may be any number of rounds of a loop that an earlier
 * run has shown. A loop is never taken round by round, which drives the runs on to new loops. This only finds bugs.
 */
public final class AccelerationEngine implements Engine<SafetyResult> {
    private static final int MOST_LOOPS = 24;

    /** A run of up to this many steps is shown whole. */
    private static final Rational LONGEST_UNFOLDED = Rational.of(1000);

    /** The ways to take one step of the unrolling, each with the flag that chooses it. */
    private record Choice(Term plain, List<Term> flags, List<Loop.Use> uses) {
        Loop.@Nullable Use taken(Evaluator run) {
            return IntStream.range(0, flags.size())
                    .filter(i -> run.holds(flags.get(i)))
                    .mapToObj(uses::get)
                    .findFirst()
                    .orElse(null);
        }
    }

    private final TermFactory terms;
    private final Workspace workspace;
    private final TransitionSystem system;
    private final Relation relation;
    private final Unrolling unrolling;
    private final LoopFinder finder;
    private final List<Loop> loops = new ArrayList<>();
    private final List<Choice> choices = new ArrayList<>();
    private RestartingSolver solver;

    public AccelerationEngine(Workspace workspace, TransitionSystem system, Relation relation) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.system = system;
        this.relation = relation;
        if (!suits(workspace, system)) {
            throw new GaveUp(
                    "incomplete; loops are accelerated only over numbers, Bool and enumerations, without a database");
        }
        unrolling = new Unrolling(workspace, system, relation);
        finder = new LoopFinder(workspace, relation, unrolling);
        solver = fromStart();
    }

    private static boolean suits(Workspace workspace, TransitionSystem system) {
        return system.databaseSymbols(workspace.axioms()).stream().noneMatch(Symbol::isFree)
                && Stream.concat(system.variables().stream(), system.inputs().stream())
                        .map(Symbol::range)
                        .allMatch(sort -> sort.isBool() || sort.isNumeric() || sort.isEnumeration())
                && !Relation.of(workspace.terms(), system).formula().hasStructure();
    }

    private RestartingSolver fromStart() {
        return new RestartingSolver(
                workspace, List.of(unrolling.at(0, system.initial()), terms.and(system.background())));
    }

    @Override
    public @Nullable SafetyResult step() {
        int depth = choices.size();
        if (!loops.isEmpty() && solver.ready().check(List.of(unrolling.at(depth, system.anyBad(terms))))) {
            return Objects.requireNonNull(
                    unrolling.through(waypoints(new Evaluator(solver.ready().model()))),
                    "self-check failed: an accelerated run does not replay");
        }
        if (!solver.ready().check(List.of())) {
            throw new GaveUp("incomplete; no run with accelerated loops is bad");
        }
        Model run = solver.ready().model();
        Evaluator values = new Evaluator(run);
        int start = depth;
        while (start > 0 && choices.get(start - 1).taken(values) == null) {
            start--;
        }
        Loop found = loops.size() == MOST_LOOPS
                ? null
                : finder.find(run, start, depth).stream()
                        .filter(loop -> !loops.contains(loop))
                        .findFirst()
                        .orElse(null);
        if (found == null) {
            extend(depth);
        } else {
            solver = fromStart();
            loops.add(found);
            choices.clear();
        }
        return null;
    }

    private void extend(int depth) {
        List<Term> flags =
                loops.stream().map(loop -> terms.variable("loop", Sort.BOOL)).toList();
        List<Loop.Use> uses = loops.stream()
                .map(loop -> loop.between(terms, finder.state(depth), finder.state(depth + 1)))
                .toList();
        Choice choice = new Choice(terms.not(terms.or(flags)), flags, uses);
        List<Choice> all = Stream.concat(choices.stream(), Stream.of(choice)).toList();
        List<Term> conditions =
                new ArrayList<>(List.of(terms.implies(choice.plain(), unrolling.at(depth, relation.formula()))));
        for (int i = 0; i < loops.size(); i++) {
            conditions.add(terms.implies(flags.get(i), uses.get(i).formula()));
            if (depth > 0) {
                conditions.add(terms.not(
                        terms.and(flags.get(i), choices.get(depth - 1).flags().get(i))));
            }
            int start = depth + 1 - loops.get(i).period();
            if (start >= 0) {
                conditions.add(terms.not(terms.and(
                        terms.and(all.subList(start, depth + 1).stream()
                                .map(Choice::plain)
                                .toList()),
                        finder.roundAt(loops.get(i), start))));
            }
        }
        solver.add(terms.and(conditions));
        choices.add(choice);
    }

    /** The states of a run. Of a loop in a long run they show the first round, and a repetition stands for the others. */
    private List<Waypoint> waypoints(Evaluator run) {
        Rational length = choices.stream()
                .map(choice -> choice.taken(run))
                .map(use -> use == null
                        ? Rational.ONE
                        : run.number(use.count()).times(Rational.of(use.loop().period())))
                .reduce(Rational.ZERO, Rational::plus);
        List<Waypoint> waypoints = new ArrayList<>(List.of(waypoint(run, 0, null)));
        for (int step = 0; step < choices.size(); step++) {
            Loop.Use use = choices.get(step).taken(run);
            if (use == null) {
                waypoints.add(waypoint(run, step + 1, null));
                continue;
            }
            Rational count = run.number(use.count());
            Rational shown = length.compareTo(LONGEST_UNFOLDED) <= 0 || count.compareTo(Rational.of(2)) <= 0
                    ? count
                    : Rational.ONE;
            for (Rational round = Rational.ZERO; round.compareTo(shown) < 0; round = round.plus(Rational.ONE)) {
                statesOf(run, use, terms.arithmetic().numeral(round, Sort.INT)).stream()
                        .skip(1)
                        .forEach(state -> waypoints.add(new Waypoint(point(state), null)));
            }
            if (!shown.equals(count)) {
                Term round = terms.variable("round", Sort.INT);
                Term afterFirst =
                        terms.arithmetic().add(round, terms.arithmetic().numeral(Rational.ONE, Sort.INT));
                waypoints.add(waypoint(
                        run,
                        step + 1,
                        new Repetition(round, count.minus(Rational.ONE), statesOf(run, use, afterFirst))));
            }
        }
        return waypoints;
    }

    private List<Map<Symbol, Term>> statesOf(Evaluator run, Loop.Use use, Term round) {
        return IntStream.rangeClosed(0, use.loop().period())
                .mapToObj(step -> state(variable -> use.value(terms, run, step, variable, round)))
                .toList();
    }

    private Waypoint waypoint(Evaluator run, int step, @Nullable Repetition repetition) {
        List<Term> copies = finder.state(step);
        return new Waypoint(
                point(state(variable -> Objects.requireNonNull(run.valueTerm(terms, copies.get(variable))))),
                repetition);
    }

    private Map<Symbol, Term> state(IntFunction<Term> values) {
        Map<Symbol, Term> state = new LinkedHashMap<>();
        relation.nextOf().keySet().forEach(variable -> state.put(variable, values.apply(state.size())));
        return state;
    }

    private Term point(Map<Symbol, Term> state) {
        return terms.and(state.entrySet().stream()
                .map(value -> terms.equal(terms.constant(value.getKey()), value.getValue()))
                .toList());
    }

    @Override
    public String progress() {
        return loops.isEmpty() ? "" : loops.size() + " loops accelerated";
    }
}
