package org.coversmt.mcmt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.support.Suggestions;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * The names of a specification. Sorts have a name space of their own. Listed constants and each NULL are values, which
 * differ from each other, and so are numerals: integers that are only compared for equality need nothing more. Order
 * and arithmetic would replace the sort {@code int} here and the refusal in {@link Expressions}.
 */
final class Schema {
    /** A name for a formula over parameters. */
    record Macro(List<Term> parameters, Term body) {}

    final Sort indexSort = new Sort("Index");
    final List<Symbol> variables = new ArrayList<>();
    final Set<Symbol> inputs = new LinkedHashSet<>();
    final Map<String, Macro> macros = new HashMap<>();

    private final TermFactory terms;
    private final Sort intSort = new Sort("int");
    private final Map<String, Sort> sorts = new HashMap<>(Map.of("bool", Sort.BOOL, "int", intSort));
    private final Map<String, Symbol> symbols = new HashMap<>();
    private final Map<Sort, Symbol> nulls = new HashMap<>();
    private final Map<BigInteger, Symbol> numerals = new HashMap<>();

    Schema(TermFactory terms) {
        this.terms = terms;
    }

    void declareSort(Directive directive) {
        String name = directive.name("the name of a sort");
        if (sorts.putIfAbsent(name, new Sort(Spelling.symbol(name))) != null) {
            throw directive.invalid("the sort " + name + " is already declared");
        }
    }

    Sort sort(Directive directive) {
        String name = directive.name("a sort");
        Sort sort = sorts.get(name);
        if (sort == null) {
            boolean numeric = name.equals("real") || name.equals("nat");
            throw numeric
                    ? directive.place(
                            Rejection.unsupported("the sort " + name + " needs arithmetic, which is not supported"))
                    : directive.invalid("unknown sort " + name + Suggestions.hint(name, sorts.keySet()));
        }
        return sort;
    }

    Symbol declare(Symbol symbol, Directive directive) {
        if (macros.containsKey(symbol.name()) || symbols.putIfAbsent(symbol.name(), symbol) != null) {
            throw directive.invalid(symbol.name() + " is already declared");
        }
        return symbol;
    }

    void declareNull(Sort sort, Directive directive) {
        if (sort.isBool() || sort == intSort) {
            throw directive.invalid("only a declared sort can have a NULL");
        }
        if (!nulls.containsKey(sort)) {
            nulls.put(sort, declare(terms.value("NULL_" + sort.toString().replace("|", ""), sort), directive));
        }
    }

    @Nullable
    Symbol nullOf(Sort sort) {
        return nulls.get(sort);
    }

    @Nullable
    Symbol symbol(String name) {
        return symbols.get(name);
    }

    Symbol numeral(BigInteger number) {
        return numerals.computeIfAbsent(number, unused -> terms.value(number.toString(), intSort));
    }

    boolean isInt(Sort sort) {
        return sort == intSort;
    }

    Rejection unknown(String name, Directive directive) {
        return directive.invalid("unknown name " + name + Suggestions.hint(name, symbols.keySet()));
    }
}
