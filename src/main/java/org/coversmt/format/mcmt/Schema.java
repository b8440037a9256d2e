package org.coversmt.format.mcmt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.smtlib.read.NumberTheory;
import org.coversmt.solver.Workspace;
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
 * differ from each other, and so are numerals, in a file that only compares integers for equality: that needs no
 * arithmetic, and is quicker without.
 */
final class Schema {
    /** A name for a formula over parameters. */
    record Macro(List<Term> parameters, Term body) {}

    final Sort indexSort;
    final List<Symbol> variables = new ArrayList<>();
    final Set<Symbol> inputs = new LinkedHashSet<>();
    final Map<String, Macro> macros = new HashMap<>();

    private final TermFactory terms;
    private final Sort intSort;
    private final Map<String, Sort> sorts = new HashMap<>(Map.of("bool", Sort.BOOL));
    private final Map<String, Symbol> symbols = new HashMap<>();
    private final Map<Sort, Symbol> nulls = new HashMap<>();
    private final Map<BigInteger, Symbol> numerals = new HashMap<>();

    final NumberTheory numbers;

    Schema(Workspace workspace, boolean computes) {
        terms = workspace.terms();
        indexSort = terms.sort("Index");
        numbers = new NumberTheory(terms, workspace.budget());
        intSort = computes ? Sort.INT : terms.sort("int");
        sorts.put("int", intSort);
    }

    void declareSort(Directive directive) {
        String name = directive.name("the name of a sort");
        if (sorts.putIfAbsent(name, terms.sort(Spelling.symbol(name))) != null) {
            throw directive.invalid("the sort " + name + " is already declared");
        }
    }

    Sort sort(Directive directive) {
        String name = directive.name("a sort");
        Sort sort = sorts.getOrDefault(name, name.equals("real") ? Sort.REAL : null);
        if (sort == null) {
            throw name.equals("nat")
                    ? directive.place(Rejection.unsupported(
                            "the sort nat is not supported; use int, with its bounds in the guards"))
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
        if (sort.isBool() || isNumber(sort)) {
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

    /** A numeral or a decimal, perhaps with a sign. */
    Term numeral(String text) {
        if (intSort != Sort.INT && !text.contains(".")) {
            return terms.constant(
                    numerals.computeIfAbsent(new BigInteger(text), number -> terms.value(number.toString(), intSort)));
        }
        return text.startsWith("-")
                ? terms.arithmetic().negate(numbers.numeral(text.substring(1)))
                : numbers.numeral(text);
    }

    boolean isNumber(Sort sort) {
        return sort == intSort || sort.isNumeric();
    }

    Rejection unknown(String name, Directive directive) {
        return directive.invalid("unknown name " + name + Suggestions.hint(name, symbols.keySet()));
    }
}
