package org.coversmt.engine.instance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.table.TableSystem;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * The symbols of an instance. A table has a cell for each tuple of its listed arguments, which is a function of the others. A cell that holds a
 * row is a flag for each place.
 */
final class Cells {
    /** What a symbol of the instance stands for: the {@code number}th of those of a table. */
    record Origin(Moment moment, Symbol table, int number) {}

    private static final int MOST_CELLS = 200_000;

    private final TermFactory terms;
    private final Rows rows;
    private final Moment database = new Moment();
    private final Set<Symbol> rigid;
    private final Set<Symbol> flexible = new HashSet<>();
    private final Map<Symbol, Symbol> currentOf = new HashMap<>();
    private final Map<Symbol, Origin> origins = new HashMap<>();
    private final Set<Term> constrainedRows = new HashSet<>();

    /** What must hold of the cells that have been used so far. */
    final List<Term> constraints = new ArrayList<>();

    Cells(TermFactory terms, TableSystem system, Rows rows) {
        this.terms = terms;
        this.rows = rows;
        rigid = new HashSet<>(system.database());
        system.nextOf().forEach((variable, next) -> currentOf.put(next, variable));
        flexible.addAll(system.nextOf().keySet());
        flexible.addAll(system.inputs());
        system.actions().forEach(action -> flexible.addAll(action.parameters()));
    }

    /** The number of tuples of some listed sorts. */
    int count(List<Sort> sorts) {
        long count = 1;
        for (Sort sort : sorts) {
            count *= rows.lists(sort) ? rows.size(sort) : 1;
            if (count > MOST_CELLS) {
                throw new GaveUp("incomplete; the instances have grown too large");
            }
        }
        return (int) count;
    }

    /** How many terms stand for one of a sort. */
    int width(Sort sort) {
        return rows.has(sort) ? rows.size(sort) : 1;
    }

    /** The cell of a table for the {@code tuple}th choice of its listed arguments, at its other arguments. */
    Term[] at(Moment moment, Symbol table, int tuple, Term[] others) {
        Symbol[] symbols = of(moment, table);
        Term[] value = new Term[width(table.range())];
        for (int place = 0; place < value.length; place++) {
            value[place] = terms.apply(symbols[tuple * value.length + place], others);
        }
        if (rows.has(table.range()) && constrainedRows.add(value[0])) {
            constraints.add(rows.isOneRow(table.range(), value));
        }
        return value;
    }

    private Symbol[] of(Moment moment, Symbol symbol) {
        Symbol table = currentOf.getOrDefault(symbol, symbol);
        Moment owner = table != symbol ? moment.next() : flexible.contains(table) ? moment : database;
        Symbol[] symbols = owner.cells.get(table);
        if (symbols == null) {
            List<Sort> domain =
                    table.domain().stream().filter(sort -> !rows.lists(sort)).toList();
            Sort range = rows.has(table.range()) ? Sort.BOOL : table.range();
            boolean staysWhole = owner == database && domain.size() == table.arity() && range == table.range();
            symbols = new Symbol[count(table.domain()) * width(table.range())];
            for (int number = 0; number < symbols.length; number++) {
                symbols[number] = staysWhole ? table : terms.declare(table.name(), domain, range);
                if (owner != database || rigid.contains(table)) {
                    origins.put(symbols[number], new Origin(owner, table, number));
                }
            }
            owner.cells.put(table, symbols);
        }
        return symbols;
    }

    /** Null for a symbol that is no cell. */
    @Nullable
    Origin originOf(Symbol symbol) {
        return origins.get(symbol);
    }

    boolean isOfDatabase(Origin origin) {
        return origin.moment() == database;
    }

    /** The term of the system that an application of a cell stands for, given a term for the row at each place. */
    Term lifted(Origin origin, Term[] others, BiFunction<Sort, Integer, Term> rowAt) {
        Symbol table = origin.table();
        Term[] args = new Term[table.arity()];
        int tuple = origin.number() / width(table.range());
        for (int position = args.length - 1, other = others.length; position >= 0; position--) {
            Sort sort = table.domain().get(position);
            if (rows.lists(sort)) {
                int place = tuple % rows.size(sort);
                args[position] = rows.has(sort)
                        ? rowAt.apply(sort, place)
                        : terms.finiteValues(sort).get(place);
                tuple /= rows.size(sort);
            } else {
                args[position] = others[--other];
            }
        }
        Term application = terms.apply(table, args);
        return rows.has(table.range())
                ? terms.equal(application, rowAt.apply(table.range(), origin.number() % width(table.range())))
                : application;
    }
}
