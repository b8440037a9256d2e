package org.coversmt.system.horn;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.coversmt.model.Macro;
import org.coversmt.solver.Workspace;
import org.coversmt.system.Location;
import org.coversmt.system.Place;
import org.coversmt.system.Rule;
import org.coversmt.system.RuleSet;
import org.coversmt.term.Renaming;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Makes rules of the clauses that matter, and puts the definitions of predicates in their places as long as that makes no more rules.
 * The inlined predicates form no cycle in the clauses as written, so each is just what its clauses derive.
 */
public final class Inlining {
    private static final int MOST_PREMISES = 4;
    private static final int MOST_COPIED_TERMS = 20_000;

    /** A solver may have to refute each way through a rule in turn, where lemmas about the predicates between would have served. */
    private static final int MOST_WAYS = 1000;

    private static final int MOST_CLAUSES = 150;

    private record Weighed(Rule rule, RuleTable.Weight weight) {}

    private final Workspace workspace;
    private final TermFactory terms;
    private final HornProblem problem;
    private final ClauseIndex byHead;
    private final Slice slice;
    private final RuleTable table;
    private final Location query;
    private final Map<Symbol, Location> locations = new LinkedHashMap<>();
    private final Set<Symbol> inlined = new LinkedHashSet<>();

    public Inlining(Workspace workspace, HornProblem problem) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.problem = problem;
        byHead = new ClauseIndex(problem.clauses());
        slice = new Slice(problem);
        table = new RuleTable(workspace);
        query = RuleSet.newQuery(terms);
        problem.predicates().stream()
                .filter(slice::has)
                .forEach(predicate -> locations.put(predicate, new Location(terms, predicate)));
        problem.clauses().stream()
                .filter(slice::has)
                .forEach(clause -> table.add(rule(clause), RuleTable.Weight.OF_CLAUSE));
        // Links of chains go first: branches that meet again then merge before anything is copied into them.
        for (int before = -1; before < inlined.size(); ) {
            before = inlined.size();
            inlineAll(location -> table.defining(location).size() <= 1
                    && table.using(location).size() <= 1);
            if (before == inlined.size()) {
                inlineAll(location -> true);
            }
        }
    }

    public RuleSet rules() {
        List<Location> all = new ArrayList<>(locations.values());
        all.add(query);
        Set<Symbol> database = Subterms.symbols(Stream.concat(
                        Stream.of(problem.background()),
                        problem.clauses().stream().flatMap(clause -> clause.parts().stream()))
                .toList());
        database.removeIf(symbol -> symbol.role() != Symbol.Role.DECLARED && symbol.role() != Symbol.Role.OPERATOR);
        List<Rule> rules = new ArrayList<>(table.all());
        rules.removeIf(rule -> rule.isFact()
                && rule.head() == query
                && !workspace.isSatisfiable(List.of(problem.background(), rule.formula())));
        return new RuleSet(all, query, rules, problem.background(), List.copyOf(database));
    }

    /** The definitions of all predicates but the inlined ones, given invariants of the rules. */
    public Map<Symbol, Macro> definitions(Function<Location, Term> invariants) {
        Map<Symbol, Macro> definitions = new HashMap<>();
        for (Symbol predicate : problem.predicates()) {
            if (!inlined.contains(predicate)) {
                Location location = slice.has(predicate) ? location(predicate) : new Location(terms, predicate);
                definitions.put(
                        predicate,
                        new Macro(
                                location.constants(),
                                slice.has(predicate)
                                        ? invariants.apply(location)
                                        : terms.bool(slice.isDerivable(predicate))));
            }
        }
        return definitions;
    }

    /** The inlined predicates, each after those that its clauses need. */
    public List<Symbol> inlined() {
        Set<Symbol> ordered = new LinkedHashSet<>();
        Deque<Symbol> pending = new ArrayDeque<>(inlined);
        while (!pending.isEmpty()) {
            List<Symbol> missing = needs(pending.element())
                    .filter(other -> inlined.contains(other) && !ordered.contains(other))
                    .toList();
            missing.forEach(pending::push);
            if (missing.isEmpty()) {
                ordered.add(pending.pop());
            }
        }
        return List.copyOf(ordered);
    }

    private Stream<Symbol> needs(Symbol predicate) {
        return byHead.get(predicate).stream()
                .flatMap(clause -> clause.body().stream())
                .map(Term::symbol);
    }

    private Location location(@Nullable Symbol predicate) {
        return predicate == null ? query : Objects.requireNonNull(locations.get(predicate));
    }

    private Rule rule(Clause clause) {
        List<Term> body = clause.body().stream()
                .sorted(Comparator.comparingInt(atom -> atom.symbol().serial()))
                .toList();
        List<Place> premises = Place.ofPremises(
                body.stream().map(atom -> location(atom.symbol())).toList());
        Location head = location(clause.defines());
        List<Term> conjuncts = new ArrayList<>();
        for (int i = 0; i < body.size(); i++) {
            conjuncts.add(Clause.equal(
                    terms, body.get(i).args(), constants(premises.get(i).symbols())));
        }
        conjuncts.add(Clause.equal(terms, clause.headArguments(), constants(head.symbols(Location.HEAD))));
        conjuncts.add(clause.constraint());
        return new Rule(head, premises, terms.and(conjuncts), clause.variables());
    }

    private List<Term> constants(List<Symbol> symbols) {
        return symbols.stream().map(terms::constant).toList();
    }

    private void inlineAll(Predicate<Location> isDue) {
        for (Location location : List.copyOf(locations.values())) {
            if (isDue.test(location) && isCheap(location) && !closesCycle(location.predicate())) {
                List<Weighed> definitions = taken(table.defining(location));
                Deque<Weighed> users = new ArrayDeque<>(taken(table.using(location)));
                while (!users.isEmpty()) {
                    Weighed user = users.remove();
                    if (occurrences(location, user.rule()) == 0) {
                        table.add(user.rule(), user.weight());
                    } else {
                        definitions.forEach(definition -> users.add(new Weighed(
                                resolvent(user.rule(), definition.rule()),
                                user.weight().and(definition.weight()))));
                    }
                }
                locations.remove(location.predicate());
                inlined.add(location.predicate());
            }
        }
    }

    private List<Weighed> taken(List<Rule> rules) {
        List<Weighed> weighed = rules.stream()
                .map(rule -> new Weighed(rule, table.weight(rule)))
                .toList();
        rules.forEach(table::remove);
        return weighed;
    }

    private boolean isCheap(Location location) {
        List<Rule> definitions = table.defining(location);
        List<Rule> users = table.using(location);
        int widest = definitions.stream()
                .mapToInt(rule -> rule.premises().size())
                .max()
                .orElse(0);
        RuleTable.Weight defined =
                definitions.stream().map(table::weight).reduce(new RuleTable.Weight(0, 0), RuleTable.Weight::or);
        double made = 0;
        double copies = 0;
        for (Rule user : users) {
            long count = occurrences(location, user);
            if (user.head() == location
                    || user.premises().size() + count * (widest - 1)
                            > Math.max(
                                    MOST_PREMISES,
                                    Math.max(widest, user.premises().size()))) {
                return false;
            }
            RuleTable.Weight weight = table.weight(user);
            if (weight.clauses() + count * defined.clauses() > MOST_CLAUSES
                    || weight.ways() * Math.pow(defined.ways(), (double) count) > MOST_WAYS) {
                return false;
            }
            made += Math.pow(definitions.size(), (double) count);
            copies += (double) count;
        }
        return made <= definitions.size() + users.size()
                && copies
                                * Subterms.of(definitions.stream()
                                                .map(Rule::formula)
                                                .toList())
                                        .size()
                        <= MOST_COPIED_TERMS;
    }

    private static long occurrences(Location location, Rule rule) {
        return rule.premises().stream()
                .filter(premise -> premise.location() == location)
                .count();
    }

    private boolean closesCycle(Symbol predicate) {
        Set<Symbol> seen = new HashSet<>();
        Deque<Symbol> pending = new ArrayDeque<>(List.of(predicate));
        while (!pending.isEmpty()) {
            workspace.budget().spend(1);
            needs(pending.remove())
                    .filter(other -> seen.add(other) && inlined.contains(other))
                    .forEach(pending::add);
        }
        return seen.contains(predicate);
    }

    /** A rule with a definition in the place of its first premise of that location. */
    private Rule resolvent(Rule user, Rule definition) {
        Place resolved = new Place(definition.head(), 0);
        List<Place> kept = user.premises().stream()
                .filter(premise -> !premise.equals(resolved))
                .toList();
        List<Place> premises = Place.ofPremises(Stream.concat(kept.stream(), definition.premises().stream())
                .map(Place::location)
                .sorted(Comparator.comparingInt(location -> location.predicate().serial()))
                .toList());
        List<Place> free = new ArrayList<>(premises);
        Map<Symbol, Symbol> inUser = moved(kept, free);
        Map<Symbol, Symbol> inDefinition = moved(definition.premises(), free);
        List<Symbol> locals = new ArrayList<>(user.locals());
        for (Symbol local : Stream.concat(definition.conclusion().symbols().stream(), definition.locals().stream())
                .toList()) {
            locals.add(Renaming.copy(terms, local, ""));
            inDefinition.put(local, locals.get(locals.size() - 1));
        }
        pair(resolved.symbols(), locals.subList(user.locals().size(), locals.size()), inUser);
        int mark = terms.mark();
        Term formula = terms.and(
                new Renaming(terms, inUser).rewrite(user.formula()),
                new Renaming(terms, inDefinition).rewrite(definition.formula()));
        workspace.budget().spend(terms.mark() - mark);
        return new Rule(user.head(), premises, formula, locals);
    }

    /** Gives each place one of the free places of its location, which is then no longer free. */
    private static Map<Symbol, Symbol> moved(List<Place> places, List<Place> free) {
        Map<Symbol, Symbol> images = new HashMap<>();
        for (Place place : places) {
            Place target = free.stream()
                    .filter(other -> other.location() == place.location())
                    .findFirst()
                    .orElseThrow();
            free.remove(target);
            pair(place.symbols(), target.symbols(), images);
        }
        return images;
    }

    private static void pair(List<Symbol> symbols, List<Symbol> partners, Map<Symbol, Symbol> images) {
        for (int i = 0; i < symbols.size(); i++) {
            images.put(symbols.get(i), partners.get(i));
        }
    }
}
