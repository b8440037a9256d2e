package org.coversmt.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.coversmt.engine.Knowledge;
import org.coversmt.evidence.Finding;
import org.coversmt.evidence.Trace;
import org.coversmt.evidence.Waypoint;
import org.coversmt.model.Evaluator;
import org.coversmt.solver.Workspace;
import org.coversmt.solver.stack.Assertion;
import org.coversmt.system.Alternatives;
import org.coversmt.system.BadStates;
import org.coversmt.system.Location;
import org.coversmt.system.Relation;
import org.coversmt.system.RelationalSystem;
import org.coversmt.system.Rule;
import org.coversmt.system.RuleSet;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Renaming;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * Linear rules as a transition system. A state has the parameters of every location, and flags that number the one which it is at. The
 * parameters of the others may have any values.
 */
public final class LocatedSystem {
    private final Workspace workspace;
    private final TermFactory terms;
    private final RuleSet rules;
    private final List<Location> locations;
    private final List<Symbol> flags = new ArrayList<>();
    private final TransitionSystem system;

    public LocatedSystem(Workspace workspace, RuleSet rules) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.rules = rules;
        locations = rules.locations().stream()
                .filter(location -> location != rules.query())
                .toList();
        Map<Symbol, Symbol> nextOf = new LinkedHashMap<>();
        while (1 << flags.size() < locations.size()) {
            Symbol flag = terms.fresh("at", List.of(), Sort.BOOL);
            flags.add(flag);
            nextOf.put(flag, Renaming.copy(terms, flag, ".next"));
        }
        for (Location location : locations) {
            for (int i = 0; i < location.parameters().size(); i++) {
                nextOf.put(
                        location.parameters().get(i),
                        location.symbols(Location.HEAD).get(i));
            }
        }
        Renaming priming = new Renaming(terms, nextOf);
        List<Term> starts = new ArrayList<>();
        List<Term> steps = new ArrayList<>();
        List<BadStates> bad = new ArrayList<>();
        for (Rule rule : rules.rules()) {
            if (rule.isFact()) {
                starts.add(terms.and(isAt(rule.head()), rule.conclusion().from(rule.formula())));
            } else if (rule.head() == rules.query()) {
                bad.add(new BadStates(
                        List.of(), terms.and(isAt(rule.premises().get(0).location()), rule.formula()), 0));
            } else {
                steps.add(terms.and(
                        isAt(rule.premises().get(0).location()), priming.rewrite(isAt(rule.head())), rule.formula()));
            }
        }
        system = RelationalSystem.of(
                workspace,
                withOwnLocals(terms.or(starts)),
                new Relation(nextOf, terms.or(steps)),
                bad,
                List.of(Assertion.of(rules.background())),
                Set.copyOf(rules.database()),
                Alternatives.of(terms, terms.or(steps), nextOf.values(), Map.of()));
    }

    /** Whether rules can be a system. A location can ignore the parameters of others only if there are values to put in their place. */
    public static boolean suits(RuleSet rules) {
        return rules.isLinear()
                && (rules.locations().size() == 2 || rules.isInterpreted())
                && rules.rules().stream().noneMatch(rule -> rule.isFact() && rule.head() == rules.query());
    }

    public TransitionSystem system() {
        return system;
    }

    /** The initial condition shares its inputs with the first step, so it must not have a local of another rule. */
    private Term withOwnLocals(Term initial) {
        Map<Symbol, Symbol> copies = new HashMap<>();
        rules.rules().stream()
                .filter(Rule::isFact)
                .flatMap(rule -> rule.locals().stream())
                .forEach(local -> copies.put(local, Renaming.copy(terms, local, "")));
        return new Renaming(terms, copies).rewrite(initial);
    }

    private Term isAt(Location location) {
        return terms.and(IntStream.range(0, flags.size())
                .mapToObj(bit -> terms.withSign(terms.constant(flags.get(bit)), hasBit(location, bit)))
                .toList());
    }

    private boolean hasBit(Location location, int bit) {
        return (locations.indexOf(location) >> bit & 1) == 1;
    }

    /** What is known of the locations, as one formula about a state. */
    public Term invariant(Knowledge known) {
        return terms.and(locations.stream()
                .map(location -> terms.implies(isAt(location), known.of(location)))
                .toList());
    }

    /** What an invariant of the system says of one location. */
    public Term invariantAt(Location location, Term invariant) {
        Map<Term, Term> values = new HashMap<>();
        IntStream.range(0, flags.size())
                .forEach(bit -> values.put(terms.constant(flags.get(bit)), terms.bool(hasBit(location, bit))));
        Evaluator any = new Evaluator(Objects.requireNonNull(
                workspace.withAxioms(workspace.axioms().enumerations()).modelOf(List.of())));
        locations.stream()
                .filter(other -> other != location)
                .flatMap(other -> other.constants().stream())
                .forEach(parameter -> values.put(parameter, Objects.requireNonNull(any.valueTerm(terms, parameter))));
        return Substitution.withOwnVariables(terms, invariant, values);
    }

    /** The derivation that a run stands for. */
    public Finding.Sketch sketch(Trace trace) {
        List<Finding.Step> steps = new ArrayList<>();
        for (int state = 0; state < trace.states().size(); state++) {
            Evaluator values = new Evaluator(trace.model());
            for (Symbol variable : system.variables()) {
                values.bind(terms.constant(variable), trace.model().value(trace.copy(state, variable)));
            }
            Location location = locations.stream()
                    .filter(each -> values.holds(isAt(each)))
                    .findFirst()
                    .orElseThrow();
            steps.add(new Finding.Step(
                    location,
                    state == 0 ? List.of() : List.of(state - 1),
                    new Waypoint(
                            location.pointOf(values, 0), trace.repetitions().get(state - 1))));
        }
        steps.add(new Finding.Step(rules.query(), List.of(steps.size() - 1), new Waypoint(terms.bool(true), null)));
        return new Finding.Sketch(steps);
    }
}
