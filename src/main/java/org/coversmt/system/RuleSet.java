package org.coversmt.system;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * Rules that must not derive the query, over any database. A location has at most one fact.
 *
 * @param locations all of them, the query too, which has no parameters and is no premise
 * @param background what holds of the database
 * @param database the uninterpreted symbols that no rule chooses
 */
public record RuleSet(
        List<Location> locations, Location query, List<Rule> rules, Term background, List<Symbol> database) {
    /** The three rules of a system without indexes. Its states are the first location. */
    public static RuleSet of(Workspace workspace, TransitionSystem system, Relation relation) {
        TermFactory terms = workspace.terms();
        Location states = new Location(terms, relation.nextOf());
        Location query = newQuery(terms);
        List<Place> before = List.of(new Place(states, 0));
        Set<Symbol> inputs = new LinkedHashSet<>(system.inputs());
        relation.nextOf().values().forEach(inputs::remove);
        List<Symbol> locals = List.copyOf(inputs);
        return new RuleSet(
                List.of(states, query),
                query,
                List.of(
                        new Rule(states, List.of(), states.at(Location.HEAD, system.initial()), locals),
                        new Rule(states, before, relation.formula(), locals),
                        new Rule(query, before, system.anyBad(terms), locals)),
                terms.and(system.background()),
                system.databaseSymbols(workspace.axioms()));
    }

    public static Location newQuery(TermFactory terms) {
        return new Location(terms, terms.fresh("false", List.of(), Sort.BOOL));
    }

    public boolean isLinear() {
        return rules.stream().allMatch(rule -> rule.premises().size() <= 1);
    }

    /** Whether a state is fully described by values, so that derivations can be cut up at them. */
    public boolean isInterpreted() {
        return database.isEmpty()
                && locations.stream()
                        .flatMap(location -> location.parameters().stream())
                        .allMatch(parameter ->
                                parameter.range().closure().stream().noneMatch(Sort::isUninterpreted));
    }
}
