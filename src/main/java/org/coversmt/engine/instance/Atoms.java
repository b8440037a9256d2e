package org.coversmt.engine.instance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.number.Rational;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.collect.Tuples;
import org.coversmt.system.table.TableSystem;
import org.coversmt.system.table.Universals;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** The atoms by which a search describes states. A lemma is a universal clause of them, so they decide which invariants it can find. */
final class Atoms {
    /** The comparisons are quadratic in number, so only so many tables of one sort take part. */
    private static final int MOST_COMPARED = 14;

    private static final int MOST_PARAMETERS = 4;
    private static final int MOST_NESTED = 4;

    private final TermFactory terms;
    private final TableSystem system;
    private final List<Sort> rowSorts;
    private final Map<Term, Atom> byFormula = new LinkedHashMap<>();
    private final Map<List<Object>, Term> variables = new HashMap<>();
    private final List<Atom> descriptive;
    private final Set<Symbol> readable = new HashSet<>();
    private boolean hasData;

    /** With {@code quantified}, there are atoms such as "some row is related to this one". */
    Atoms(TermFactory terms, TableSystem system, List<Sort> rowSorts, boolean quantified) {
        this.terms = terms;
        this.system = system;
        this.rowSorts = rowSorts;
        List<Symbol> database = system.database();
        readable.addAll(database);
        readable.addAll(system.nextOf().keySet());
        for (Term clause : Universals.clausesOf(terms, terms.not(system.anyBad(terms)))) {
            addClosed(Atom.Origin.PROPERTY, clause);
        }
        ListMap<Sort, Term> data = new ListMap<>();
        List<Symbol> tables = new ArrayList<>(system.nextOf().keySet());
        system.vocabulary()
                .definitions()
                .forEach((symbol, macro) -> tables.addAll(isOverRows(macro.body()) ? List.of(symbol) : List.of()));
        tables.forEach(table -> addEntries(Atom.Origin.STATE, table, data, quantified));
        database.stream()
                .filter(symbol -> !symbol.range().isEnumeration() || symbol.isFree())
                .forEach(table -> addEntries(Atom.Origin.DATABASE, table, data, quantified));
        Stream.concat(tables.stream(), database.stream())
                .filter(table -> table.range().isBool() && table.arity() <= 2 && rowSorts.containsAll(table.domain()))
                .forEach(relation -> addNested(relation, data));
        data.lists().forEach(entries -> addComparisons(entries.subList(0, Math.min(entries.size(), MOST_COMPARED))));
        for (Term term : hasData ? Subterms.of(system.formulas()).keys() : List.<Term>of()) {
            // What the system itself asks of its data.
            if (term.isBool()
                    && !term.isConnective()
                    && !term.hasQuantifier()
                    && !term.isValue()
                    && !rowSorts.containsAll(
                            term.args().stream().map(Term::sort).toList())) {
                addClosed(Atom.Origin.COMPARISON, term);
            }
        }
        for (Term term : quantified
                ? Subterms.of(Stream.concat(system.formulas().stream(), system.background().stream())
                                .toList())
                        .keys()
                : List.<Term>of()) {
            if (term.isQuantifier() && Subterms.mentions(List.of(term), readable)) {
                addClosed(Atom.Origin.QUANTIFIED, term);
            }
        }
        descriptive = List.copyOf(byFormula.values());
    }

    /** Those that describe every state. */
    List<Atom> descriptive() {
        return descriptive;
    }

    /** The symbols of the state and the database. */
    Set<Symbol> readable() {
        return readable;
    }

    /** Whether a state has numbers or other values that those atoms do not fully describe. */
    boolean hasData() {
        return hasData;
    }

    /** The {@code position}th parameter of an atom. Sharing them makes equal atoms the same term. */
    Term parameter(int position, Sort sort) {
        return variables.computeIfAbsent(List.of(position, sort), unused -> terms.variable("x", sort));
    }

    Atom add(Atom.Origin origin, Term formula, List<Term> parameters) {
        return byFormula.computeIfAbsent(formula, unused -> new Atom(byFormula.size(), origin, formula, parameters));
    }

    private boolean isOverRows(Term formula) {
        return Subterms.of(formula).keys().stream()
                .filter(Term::isQuantifier)
                .flatMap(term -> term.boundVariables().stream())
                .allMatch(variable -> variable.sort().isListed() || rowSorts.contains(variable.sort()));
    }

    /** Adds a part of the system, if all that it mentions beside the state and the database are rows, which become parameters. */
    private void addClosed(Atom.Origin origin, Term formula) {
        List<Symbol> others = Subterms.freeSymbols(formula).stream()
                .filter(symbol -> symbol.isFree() && !readable.contains(symbol))
                .toList();
        if (isOverRows(formula)
                && others.size() < MOST_PARAMETERS
                && others.stream()
                        .allMatch(symbol -> symbol.arity() == 0
                                && rowSorts.contains(symbol.range())
                                && !system.nextOf().containsValue(symbol))) {
            addOver(origin, formula, others.stream().map(terms::constant).toList());
        }
    }

    private void addOver(Atom.Origin origin, Term formula, List<Term> rows) {
        Map<Term, Term> parameters = new LinkedHashMap<>();
        rows.forEach(row -> parameters.put(row, parameter(parameters.size(), row.sort())));
        if (!formula.isValue()) {
            add(origin, new Substitution(terms, parameters).rewrite(formula), List.copyOf(parameters.values()));
        }
    }

    private void addEntries(Atom.Origin origin, Symbol table, ListMap<Sort, Term> data, boolean quantified) {
        Sort range = table.range();
        if (!table.domain().stream().allMatch(sort -> sort.isListed() || rowSorts.contains(sort))) {
            hasData = true;
            return;
        }
        List<List<Term>> choices = table.domain().stream()
                .map(sort -> sort.isListed() ? terms.finiteValues(sort) : List.of(terms.variable("x", sort)))
                .toList();
        Tuples tuples = new Tuples(choices.stream().mapToInt(List::size).toArray());
        for (boolean more = true; more; more = tuples.advance(true)) {
            if (!tuples.isComplete()) {
                continue;
            }
            Term entry = terms.apply(
                    table,
                    IntStream.range(0, table.arity())
                            .mapToObj(i -> choices.get(i).get(tuples.choices()[i]))
                            .toArray(Term[]::new));
            List<Term> rows = new ArrayList<>(rowsOf(entry));
            List<Term> values = range.isBool() ? List.of(terms.bool(true)) : terms.finiteValues(range);
            if (rowSorts.contains(range)) {
                data.add(range, entry);
                values = List.of(terms.variable("x", range));
                rows.addAll(values);
            } else if (!range.isListed()) {
                hasData = true;
                data.add(range, entry);
            }
            for (Term value : values) {
                addOver(origin, terms.equal(entry, value), rows);
                if (quantified && range.isListed()) {
                    addQuantified(terms.equal(entry, value), rows);
                }
            }
        }
    }

    private static List<Term> rowsOf(Term entry) {
        return entry.args().stream().filter(arg -> !arg.isValue()).toList();
    }

    private void addQuantified(Term entry, List<Term> rows) {
        for (int hidden = 1; rows.size() <= MOST_PARAMETERS && hidden < 1 << rows.size(); hidden++) {
            List<Term> bound = new ArrayList<>();
            List<Term> free = new ArrayList<>();
            for (int i = 0; i < rows.size(); i++) {
                ((hidden >> i & 1) == 1 ? bound : free).add(rows.get(i));
            }
            for (Kind kind : bound.size() == 1 ? List.of(Kind.EXISTS, Kind.FORALL) : List.of(Kind.EXISTS)) {
                addOver(
                        Atom.Origin.QUANTIFIED,
                        Substitution.withOwnVariables(terms, terms.quantify(kind, bound, entry), Map.of()),
                        free);
            }
        }
    }

    /** A relation at rows that cells hold. That spares a lemma a variable for each, and so lets a smaller instance show it. */
    private void addNested(Symbol relation, ListMap<Sort, Term> data) {
        List<List<Term>> choices = relation.domain().stream()
                .map(sort -> Stream.concat(
                                Stream.of(terms.variable("x", sort)),
                                data.get(sort).stream()
                                        .filter(entry -> entry.arity() <= 1)
                                        .limit(MOST_NESTED))
                        .toList())
                .toList();
        Tuples tuples = new Tuples(choices.stream().mapToInt(List::size).toArray());
        while (tuples.advance(true)) {
            if (tuples.isComplete() && IntStream.of(tuples.choices()).anyMatch(choice -> choice > 0)) {
                List<Term> rows = new ArrayList<>();
                Term[] args = new Term[relation.arity()];
                for (int i = 0; i < args.length; i++) {
                    args[i] = withNewRows(choices.get(i).get(tuples.choices()[i]));
                    rows.addAll(tuples.choices()[i] == 0 ? List.of(args[i]) : rowsOf(args[i]));
                }
                addOver(Atom.Origin.COMPARISON, terms.apply(relation, args), rows);
            }
        }
    }

    private Term withNewRows(Term entry) {
        return terms.withArguments(
                entry,
                entry.args().stream()
                        .map(arg -> arg.isValue() ? arg : terms.variable("x", arg.sort()))
                        .toArray(Term[]::new));
    }

    private void addComparisons(List<Term> entries) {
        Sort sort = entries.get(0).sort();
        List<Term> sides = new ArrayList<>(sort.isStructured() ? List.of() : entries);
        sides.addAll(sort.isNumeric() ? List.of(terms.arithmetic().numeral(Rational.ZERO, sort)) : List.of());
        for (int i = 0; i < sides.size(); i++) {
            for (int j = sort.isNumeric() ? 0 : i; j < sides.size(); j++) {
                Term left = sides.get(i);
                Term right = withNewRows(sides.get(j));
                List<Term> rows = Stream.concat(rowsOf(left).stream(), rowsOf(right).stream())
                        .toList();
                if (left != right && rows.size() <= MOST_PARAMETERS) {
                    addOver(
                            Atom.Origin.COMPARISON,
                            sort.isNumeric() ? terms.arithmetic().lessEqual(left, right) : terms.equal(left, right),
                            rows);
                }
            }
        }
    }
}
