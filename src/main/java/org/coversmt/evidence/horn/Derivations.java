package org.coversmt.evidence.horn;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.evidence.Finding;
import org.coversmt.evidence.Repetition;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.number.Rational;
import org.coversmt.solver.Workspace;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.horn.Clause;
import org.coversmt.system.horn.HornProblem;
import org.coversmt.term.Renaming;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;

/** Replays the sketch of a derivation with the clauses as written, which also fills in the steps that were inlined. */
public final class Derivations {
    /** An instance whose premises are being written down. */
    private record Open(Expansion.Instance instance, List<Integer> premises) {}

    private final Workspace workspace;
    private final TermFactory terms;
    private final Expansion expansion;
    private final List<Finding.Step> steps;

    /** The atom of each step of the sketch, over new constants. */
    private final List<Term> atoms = new ArrayList<>();

    private final List<HornResult.Fact> facts = new ArrayList<>();
    private final IntVector factOfStep = new IntVector();

    /** The places of the facts by predicate and values, so that an inlined one is derived once. Rounds of loops must stay whole. */
    private final Map<List<Object>, Integer> written = new HashMap<>();

    private final boolean sharesFacts;

    private Derivations(Workspace workspace, Expansion expansion, List<Finding.Step> steps) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.expansion = expansion;
        this.steps = steps;
        sharesFacts = steps.stream().allMatch(step -> step.state().repetition() == null);
    }

    public static HornResult.Refuted replay(
            Workspace workspace, HornProblem problem, List<Symbol> inlined, Finding.Sketch sketch) {
        return new Derivations(workspace, new Expansion(workspace, problem, inlined), sketch.steps()).replay(problem);
    }

    private HornResult.Refuted replay(HornProblem problem) {
        List<Term> conditions = new ArrayList<>(List.of(problem.background()));
        Map<Integer, Expansion.Call> calls = new HashMap<>();
        for (Finding.Step step : steps) {
            int number = atoms.size();
            Map<Symbol, Symbol> copies = new HashMap<>();
            step.location()
                    .parameters()
                    .forEach(parameter -> copies.put(parameter, Renaming.copy(terms, parameter, "@" + number)));
            atoms.add(atom(step, parameter -> terms.constant(Objects.requireNonNull(copies.get(parameter)))));
            conditions.add(new Renaming(terms, copies).rewrite(step.state().hint()));
            Repetition loop = step.state().repetition();
            if (loop == null) {
                calls.put(
                        number,
                        derive(
                                number,
                                atoms.get(number),
                                step.premises().stream().map(atoms::get).toList(),
                                conditions));
            } else {
                conditions.add(ends(loop, atoms.get(number - 1), atoms.get(number), step));
            }
        }
        Model model = workspace.evaluatedModelOf(conditions);
        if (model == null) {
            throw new GaveUp("incomplete; a derivation that was found does not replay");
        }
        Evaluator values = new Evaluator(model);
        for (int number = 0; number < steps.size(); number++) {
            Repetition loop = steps.get(number).state().repetition();
            if (loop == null) {
                addFacts(values, Objects.requireNonNull(calls.get(number)), steps.get(number));
            } else {
                addRounds(number, loop);
            }
            factOfStep.add(facts.size() - 1);
        }
        if (!facts.stream()
                .map(HornResult.Fact::condition)
                .allMatch(condition -> Junctions.conjuncts(terms, condition).stream()
                        .allMatch(part -> part.hasQuantifier() || values.holds(part)))) {
            throw new IllegalStateException("self-check failed: a step of the derivation is wrong");
        }
        return new HornResult.Refuted(problem, model, facts, readsDatabase(values));
    }

    /** A derivation holds in every model only if the theories fix the value of each term that it rests on. */
    private boolean readsDatabase(Evaluator values) {
        if (facts.stream()
                .map(HornResult.Fact::clause)
                .distinct()
                .anyMatch(clause -> clause != null && clause.readsDatabase())) {
            return true;
        }
        List<Term> conditions = facts.stream()
                .flatMap(fact -> Junctions.conjuncts(terms, fact.condition()).stream())
                .filter(part -> !part.hasQuantifier())
                .toList();
        return !Implicant.misappliedSelectors(terms, values, conditions).isEmpty();
    }

    private Term atom(Finding.Step step, Function<Symbol, Term> arguments) {
        return terms.apply(
                step.location().predicate(),
                step.location().parameters().stream().map(arguments).toArray(Term[]::new));
    }

    private Expansion.Call derive(int number, Term head, List<Term> premises, List<Term> conditions) {
        return expansion.expand(
                expansion.clausesOf(number == steps.size() - 1 ? null : head.symbol()),
                head.args(),
                atom -> terms.or(
                        premises.stream().map(premise -> same(atom, premise)).toList()),
                conditions);
    }

    private Term same(Term one, Term other) {
        return one.symbol() == other.symbol() ? Clause.equal(terms, one.args(), other.args()) : terms.bool(false);
    }

    private Term ends(Repetition loop, Term before, Term after, Finding.Step step) {
        return terms.and(
                same(before, atom(step, parameter -> loop.before(terms, parameter))),
                same(after, atom(step, parameter -> loop.after(terms, parameter))));
    }

    /** Writes down the instances that the model uses for one step, premises first. */
    private void addFacts(Evaluator values, Expansion.Call root, Finding.Step step) {
        Deque<Open> pending = new ArrayDeque<>(List.of(open(values, root)));
        while (!pending.isEmpty()) {
            Open open = pending.element();
            Clause clause = open.instance().renamed();
            if (open.premises().size() < clause.body().size()) {
                Term atom = clause.body().get(open.premises().size());
                Expansion.Call call = open.instance().calls().get(atom);
                Integer earlier = sharesFacts ? written.get(key(values, atom)) : null;
                if (earlier != null) {
                    open.premises().add(earlier);
                } else if (call != null) {
                    pending.push(open(values, call));
                } else {
                    open.premises()
                            .add(factOfStep.get(step.premises().stream()
                                    .filter(premise -> values.holds(same(atom, atoms.get(premise))))
                                    .findFirst()
                                    .orElseThrow()));
                }
                continue;
            }
            List<Term> condition = new ArrayList<>(List.of(clause.constraint()));
            for (int i = 0; i < clause.body().size(); i++) {
                condition.add(same(
                        clause.body().get(i), facts.get(open.premises().get(i)).atom()));
            }
            facts.add(new HornResult.Fact(
                    Objects.requireNonNullElse(clause.head(), terms.bool(false)),
                    open.instance().original(),
                    open.premises(),
                    Rational.ONE,
                    terms.and(condition)));
            if (clause.head() != null) {
                written.putIfAbsent(key(values, clause.head()), facts.size() - 1);
            }
            pending.pop();
            if (!pending.isEmpty()) {
                pending.element().premises().add(facts.size() - 1);
            }
        }
    }

    private static List<Object> key(Evaluator values, Term atom) {
        return List.of(atom.symbol(), atom.args().stream().map(values::value).toList());
    }

    private static Open open(Evaluator values, Expansion.Call call) {
        return new Open(
                call.ways().stream()
                        .filter(way -> values.holds(way.flag()))
                        .findFirst()
                        .orElseThrow(),
                new ArrayList<>());
    }

    /** The first round of a loop is the steps just before it, and so has its predicates. */
    private void addRounds(int number, Repetition loop) {
        int start = number - 1 - loop.period();
        List<Term> round = IntStream.rangeClosed(0, loop.period())
                .mapToObj(i -> atom(steps.get(start + i), loop.states().get(i)::get))
                .toList();
        List<Term> moves = new ArrayList<>();
        for (int i = 1; i < round.size(); i++) {
            List<Term> conditions = new ArrayList<>();
            derive(start + i, round.get(i), List.of(round.get(i - 1)), conditions);
            moves.add(terms.and(conditions));
        }
        Term condition = terms.and(
                ends(loop, facts.get(facts.size() - 1).atom(), atoms.get(number), steps.get(number)),
                loop.confirmedClaim(workspace, moves));
        facts.add(new HornResult.Fact(
                atoms.get(number),
                null,
                List.of(factOfStep.get(start) + 1, facts.size() - 1),
                loop.times(),
                condition));
    }
}
