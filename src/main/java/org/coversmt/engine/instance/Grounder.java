package org.coversmt.engine.instance;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.coversmt.solver.Workspace;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;

/**
 * Says a formula of the system in the cells of an instance. It works from the leaves up, and gives each subterm a value for each choice of the
 * variables that are free in it. The value of a row is a formula for each place, and any other value is one term.
 */
final class Grounder {
    /** The last variable changes fastest. */
    private static final class Table {
        final List<Term> variables;
        final Term[][] values;

        Table(List<Term> variables, Term[][] values) {
            this.variables = variables;
            this.values = values;
        }
    }

    private static final Term[] NONE = {};

    private final TermFactory terms;
    private final Budget budget;
    private final Rows rows;
    private final Cells cells;
    private final Moment moment;

    Grounder(Workspace workspace, Rows rows, Cells cells, Moment moment) {
        terms = workspace.terms();
        budget = workspace.budget();
        this.rows = rows;
        this.cells = cells;
        this.moment = moment;
    }

    /** A formula at each choice of rows for some variables. Quantifiers over sorts that are not listed stay. */
    Term[] at(Term formula, List<Term> parameters) {
        TermIntMap subterms = Subterms.of(formula);
        Set<Term> variables = new HashSet<>(parameters);
        subterms.keys().stream()
                .filter(Term::isQuantifier)
                .forEach(quantifier -> variables.addAll(quantifier.boundVariables()));
        Table[] tables = new Table[subterms.size()];
        for (int index = 0; index < tables.length; index++) {
            Term term = subterms.key(index);
            if (term.sort().isStructured() && term.sort().closure().stream().anyMatch(rows::has)) {
                throw new GaveUp("incomplete; small instances do not take rows within values of sort " + term.sort());
            }
            if (term.isQuantifier()) {
                tables[index] = quantified(term, tables[subterms.indexOf(term.body())]);
            } else if (variables.contains(term) && rows.lists(term.sort())) {
                tables[index] = ofVariable(term);
            } else {
                List<Table> args = term.args().stream()
                        .map(arg -> tables[subterms.indexOf(arg)])
                        .toList();
                tables[index] = joined(
                        args.stream()
                                .flatMap(arg -> arg.variables.stream())
                                .distinct()
                                .toList(),
                        args,
                        values -> combined(term, values));
            }
        }
        return Stream.of(joined(parameters, List.of(tables[tables.length - 1]), values -> values[0]).values)
                .map(value -> value[0])
                .toArray(Term[]::new);
    }

    private Table ofVariable(Term variable) {
        Sort sort = variable.sort();
        Term[][] values = new Term[rows.size(sort)][cells.width(sort)];
        List<Term> constants = terms.finiteValues(sort);
        for (int value = 0; value < values.length; value++) {
            for (int place = 0; place < values[value].length; place++) {
                values[value][place] = rows.has(sort) ? terms.bool(place == value) : constants.get(value);
            }
        }
        return new Table(List.of(variable), values);
    }

    private Table joined(List<Term> variables, List<Table> parts, Function<Term[][], Term[]> combination) {
        Term[][] values =
                new Term[cells.count(variables.stream().map(Term::sort).toList())][];
        int[] sizes = variables.stream()
                .mapToInt(variable -> rows.size(variable.sort()))
                .toArray();
        int[][] positions = parts.stream()
                .map(part ->
                        part.variables.stream().mapToInt(variables::indexOf).toArray())
                .toArray(int[][]::new);
        int[] choice = new int[sizes.length];
        Term[][] operands = new Term[parts.size()][];
        for (int index = 0; index < values.length; index++) {
            for (int part = 0; part < operands.length; part++) {
                int own = 0;
                for (int position : positions[part]) {
                    own = own * sizes[position] + choice[position];
                }
                operands[part] = parts.get(part).values[own];
            }
            budget.spend(1L + operands.length);
            values[index] = combination.apply(operands);
            for (int position = sizes.length - 1; position >= 0 && ++choice[position] == sizes[position]; position--) {
                choice[position] = 0;
            }
        }
        return new Table(variables, values);
    }

    private Table quantified(Term quantifier, Table body) {
        Table result = body;
        for (Term variable : quantifier.boundVariables()) {
            result = result.variables.contains(variable)
                    ? without(variable, quantifier.kind() == Kind.FORALL, result)
                    : result;
        }
        List<Term> others = quantifier.boundVariables().stream()
                .filter(variable -> !rows.lists(variable.sort()))
                .toList();
        return others.isEmpty()
                ? result
                : joined(result.variables, List.of(result), values -> new Term[] {
                    Substitution.withOwnVariables(
                            terms, terms.quantify(quantifier.kind(), others, values[0][0]), Map.of())
                });
    }

    private Table without(Term variable, boolean universal, Table body) {
        List<Term> rest = new ArrayList<>(body.variables);
        rest.remove(variable);
        Term[][] ordered = joined(
                        Stream.concat(rest.stream(), Stream.of(variable)).toList(), List.of(body), values -> values[0])
                .values;
        int size = rows.size(variable.sort());
        Term[][] values = new Term[ordered.length / size][];
        Term[] cases = new Term[size];
        for (int index = 0; index < values.length; index++) {
            for (int place = 0; place < size; place++) {
                Term taken = rows.isTaken(variable.sort(), place);
                Term instance = ordered[index * size + place][0];
                cases[place] = universal ? terms.implies(taken, instance) : terms.and(taken, instance);
            }
            values[index] = new Term[] {universal ? terms.and(cases) : terms.or(cases)};
        }
        return new Table(rest, values);
    }

    private Term[] combined(Term term, Term[][] args) {
        if (term.isApplication() && (term.symbol().isFree() || rows.has(term.sort()))) {
            return entry(term.symbol(), args);
        }
        if (term.kind() == Kind.ITE) {
            return chosen(args[0][0], args[1], args[2]);
        }
        if (term.arity() > 0 && rows.has(term.arg(0).sort())) {
            return new Term[] {term.kind() == Kind.EQUAL ? same(args[0], args[1]) : different(args)};
        }
        Term[] plain = new Term[args.length];
        for (int i = 0; i < plain.length; i++) {
            plain[i] = args[i][0];
        }
        return new Term[] {terms.withArguments(term, plain)};
    }

    private Term[] chosen(Term condition, Term[] then, Term[] otherwise) {
        Term[] value = new Term[then.length];
        for (int i = 0; i < value.length; i++) {
            value[i] = then[i].isBool() && (then[i].isValue() || otherwise[i].isValue())
                    ? terms.or(
                            terms.and(
                                    then[i].isTrue() || !otherwise[i].isTrue() ? condition : terms.bool(true), then[i]),
                            terms.and(
                                    then[i].isTrue() && !otherwise[i].isValue()
                                            ? terms.bool(true)
                                            : terms.not(condition),
                                    otherwise[i]))
                    : terms.ite(condition, then[i], otherwise[i]);
        }
        return value;
    }

    private Term same(Term[] row, Term[] other) {
        Term[] cases = new Term[row.length];
        for (int place = 0; place < cases.length; place++) {
            cases[place] = terms.and(row[place], other[place]);
        }
        return terms.or(cases);
    }

    private Term different(Term[][] several) {
        List<Term> pairs = new ArrayList<>();
        for (int i = 0; i < several.length; i++) {
            for (int j = 0; j < i; j++) {
                pairs.add(terms.not(same(several[j], several[i])));
            }
        }
        return terms.and(pairs);
    }

    /** A choice among the cells that the listed arguments may select. */
    private Term[] entry(Symbol table, Term[][] args) {
        List<Term> others = new ArrayList<>();
        List<Term> conditions = List.of(terms.bool(true));
        int[] tuples = {0};
        for (int position = 0; position < args.length; position++) {
            Sort sort = table.domain().get(position);
            if (!rows.lists(sort)) {
                others.add(args[position][0]);
                continue;
            }
            Term value = args[position][0];
            Term[] cases = rows.has(sort)
                    ? args[position]
                    : terms.finiteValues(sort).stream()
                            .map(constant -> terms.equal(value, constant))
                            .toArray(Term[]::new);
            List<Term> longer = new ArrayList<>();
            IntVector numbers = new IntVector();
            for (int i = 0; i < tuples.length * cases.length; i++) {
                if (!cases[i % cases.length].isFalse()) {
                    longer.add(terms.and(conditions.get(i / cases.length), cases[i % cases.length]));
                    numbers.add(tuples[i / cases.length] * cases.length + i % cases.length);
                }
            }
            conditions = longer;
            tuples = numbers.toArray();
        }
        budget.spend(tuples.length);
        Term[] value = cells.at(moment, table, tuples[0], others.toArray(NONE));
        for (int i = 1; i < tuples.length; i++) {
            value = chosen(conditions.get(i), cells.at(moment, table, tuples[i], others.toArray(NONE)), value);
        }
        return value;
    }
}
