package org.coversmt.system.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.axiom.Universal;
import org.coversmt.cover.SmallForms;
import org.coversmt.simplify.range.Folding;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.Location;
import org.coversmt.system.Place;
import org.coversmt.system.Rule;
import org.coversmt.system.RuleSet;
import org.coversmt.system.horn.Clause;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Skolemizer;
import org.coversmt.term.formula.SolvedVariables;

/**
 * Rules over arrays as rules over a few of their cells, after Monniaux and Gonnord. A location passes some indexes along, with the element of
 * each array there. A premise is taken at the indexes that its rule reads or writes. An invariant of these rules, said of all indexes, is one
 * of the original; a derivation proves nothing.
 */
public final class CellRules {
    private static final int MOST_PREMISES = 12;

    /** A location over cells. Its parameters stand for the {@code values}: terms over those of the original and the {@code indexes}. */
    private record Cells(Location location, List<Term> indexes, List<Term> values) {}

    private final Workspace workspace;
    private final TermFactory terms;
    private final Sort indexSort;
    private final int count;
    private final Set<Symbol> database;
    private final Map<Location, Cells> cellsOf = new LinkedHashMap<>();
    private final RuleSet rules;

    /** With so many indexes at a time. The formulas of the rules may have quantifiers. Throws {@link GaveUp} if no location has an array. */
    public CellRules(Workspace workspace, RuleSet original, int count) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.count = count;
        database = Set.copyOf(original.database());
        indexSort = original.locations().stream()
                .flatMap(location -> location.parameters().stream())
                .map(Symbol::range)
                .filter(Sort::isArray)
                .map(sort -> sort.array().index())
                .findFirst()
                .orElseThrow(() -> new GaveUp("incomplete"));
        original.locations().forEach(location -> cellsOf.put(location, cells(location)));
        rules = new RuleSet(
                cellsOf.values().stream().map(Cells::location).toList(),
                cellsOf(original.query()).location(),
                original.rules().stream().map(this::overCells).toList(),
                original.background(),
                original.database());
    }

    /** The three kinds of rule of a system whose state is constants. Its states are the first location. */
    public static RuleSet rulesOf(TermFactory terms, TableSystem system) {
        if (Stream.concat(system.nextOf().keySet().stream(), system.inputs().stream())
                .anyMatch(symbol -> symbol.arity() > 0)) {
            throw new GaveUp("incomplete");
        }
        Location states = new Location(terms, system.nextOf());
        Location query = RuleSet.newQuery(terms);
        List<Place> before = List.of(new Place(states, 0));
        List<Rule> rules = new ArrayList<>(List.of(new Rule(
                states,
                List.of(),
                states.at(Location.HEAD, terms.and(system.initial(), system.constraint())),
                List.of())));
        system.actions().forEach(action -> rules.add(new Rule(states, before, system.whole(terms, action), List.of())));
        system.bad()
                .forEach(bad ->
                        rules.add(new Rule(query, before, terms.and(bad.formula(), system.constraint()), List.of())));
        return new RuleSet(
                List.of(states, query),
                query,
                rules,
                terms.and(system.background().stream()
                        .filter(fact -> !fact.hasQuantifier())
                        .toList()),
                system.database());
    }

    public RuleSet rules() {
        return rules;
    }

    private Cells cellsOf(Location location) {
        return Objects.requireNonNull(cellsOf.get(location));
    }

    private boolean isSplit(Term term) {
        return term.sort().isArray() && term.sort().array().index() == indexSort;
    }

    private Cells cells(Location location) {
        List<Term> values = new ArrayList<>(location.constants());
        List<Term> arrays = values.stream().filter(this::isSplit).toList();
        values.removeAll(arrays);
        List<Term> indexes = IntStream.rangeClosed(1, arrays.isEmpty() ? 0 : count)
                .mapToObj(number -> terms.variable("k" + number, indexSort))
                .toList();
        for (Term index : indexes) {
            values.add(index);
            arrays.forEach(array -> values.add(terms.structures().select(array, index)));
        }
        return new Cells(
                new Location(
                        terms,
                        terms.fresh(
                                location.predicate().name(),
                                values.stream().map(Term::sort).toList(),
                                Sort.BOOL)),
                indexes,
                values);
    }

    private Rule overCells(Rule rule) {
        Cells head = cellsOf(rule.head());
        List<Term> passed = head.location().symbols(Location.HEAD).stream()
                .map(terms::constant)
                .toList();
        List<Term> headIndexes = head.indexes().stream()
                .map(index -> passed.get(head.values().indexOf(index)))
                .toList();
        List<Term> conjuncts = new ArrayList<>();
        List<Universals> universals = new ArrayList<>();
        open(rule.formula(), conjuncts, universals);
        Set<Term> indexes = new LinkedHashSet<>(headIndexes);
        addIndexes(conjuncts, indexes);
        universals.forEach(universal -> conjuncts.addAll(new Universal(
                        universal.variables(), universal.body(), List.of())
                .instances(terms, workspace.budget(), sort -> sort == indexSort ? List.copyOf(indexes) : List.of())));
        addIndexes(conjuncts, indexes);
        conjuncts.add(Clause.equal(terms, passed, at(head, rule.conclusion(), headIndexes)));
        List<Location> locations = new ArrayList<>();
        List<List<Term>> arguments = new ArrayList<>();
        for (Place premise : rule.premises()) {
            Cells cells = cellsOf(premise.location());
            for (List<Term> tuple :
                    cells.indexes().isEmpty() ? List.of(List.<Term>of()) : tuples(List.copyOf(indexes))) {
                locations.add(cells.location());
                arguments.add(at(cells, premise, tuple));
            }
        }
        List<Place> premises = Place.ofPremises(locations);
        IntStream.range(0, premises.size())
                .forEach(i -> conjuncts.add(Clause.equal(
                        terms,
                        premises.get(i).symbols().stream().map(terms::constant).toList(),
                        arguments.get(i))));
        return withoutDefinedLocals(new Rule(head.location(), premises, terms.and(conjuncts), List.of()));
    }

    /** Sorts the conjuncts of a formula into plain and universal ones. Any other is left out, which only allows more. */
    private void open(Term formula, List<Term> plain, List<Universals> universals) {
        for (Universals conjunct : Universals.conjunctsOf(
                terms, Action.opening(terms, "", formula, Set.of()).formula())) {
            Term stripped = conjunct.variables().isEmpty() ? Skolemizer.strip(terms, conjunct.body()) : null;
            if (stripped != null) {
                plain.add(stripped);
            } else if (!conjunct.body().hasQuantifier()) {
                universals.add(conjunct);
            }
        }
    }

    private void addIndexes(List<Term> formulas, Set<Term> indexes) {
        for (Term term : Subterms.of(formulas).keys()) {
            if (term.has(Symbol.Role.SELECT) && isSplit(term.arg(0))) {
                indexes.add(term.arg(1));
            }
        }
    }

    /** The choices of {@link #count} indexes, which is one or two, without regard to their order. */
    private List<List<Term>> tuples(List<Term> indexes) {
        if (indexes.size() < count) {
            return List.of(
                    Collections.nCopies(count, indexes.isEmpty() ? terms.variable("k", indexSort) : indexes.get(0)));
        }
        List<List<Term>> tuples = new ArrayList<>();
        for (int last = 0; last < indexes.size(); last++) {
            for (int first = 0; first < (count == 1 ? 1 : last) && tuples.size() < MOST_PREMISES; first++) {
                tuples.add(count == 1 ? List.of(indexes.get(last)) : List.of(indexes.get(first), indexes.get(last)));
            }
        }
        return tuples;
    }

    private List<Term> at(Cells cells, Place place, List<Term> indexes) {
        Map<Term, Term> images = new HashMap<>();
        IntStream.range(0, indexes.size())
                .forEach(i -> images.put(cells.indexes().get(i), indexes.get(i)));
        return cells.values().stream()
                .map(place::at)
                .map(new Substitution(terms, images)::rewrite)
                .toList();
    }

    private Rule withoutDefinedLocals(Rule rule) {
        Set<Symbol> locals = Subterms.symbols(List.of(rule.formula()));
        locals.removeIf(symbol -> !symbol.isFree() || symbol.arity() > 0);
        locals.removeAll(rule.symbols());
        locals.removeAll(database);
        Term formula = new Folding(workspace)
                .rewrite(SolvedVariables.ofExistential(
                        terms,
                        workspace.budget(),
                        locals.stream().map(terms::constant).toList(),
                        rule.formula()));
        locals.retainAll(Subterms.symbols(List.of(formula)));
        return new Rule(rule.head(), rule.premises(), formula, List.copyOf(locals));
    }

    /** What invariants of the rules over cells say of an original location, with a quantifier over the indexes. */
    public Term invariantAt(Location original, Map<Location, Term> invariants) {
        Cells cells = cellsOf(original);
        Map<Term, Term> values = new HashMap<>();
        List<Term> parameters = cells.location().constants();
        IntStream.range(0, parameters.size())
                .forEach(i -> values.put(parameters.get(i), cells.values().get(i)));
        Term small = new SmallForms(workspace).of(Objects.requireNonNull(invariants.get(cells.location())));
        return terms.and(Universals.clausesOf(
                terms, terms.quantify(Kind.FORALL, cells.indexes(), new Substitution(terms, values).rewrite(small))));
    }
}
