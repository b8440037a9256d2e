package org.coversmt.system.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.coversmt.model.Macro;
import org.coversmt.term.Lambdas;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Turns the arrays of a system whose indexes are of declared or listed sorts into functions, so that a store or a lambda becomes an update. */
public final class ArraysAsTables {
    private final TermFactory terms;
    private final Map<Symbol, Symbol> functionOf = new LinkedHashMap<>();
    private final Map<Symbol, Macro> lambdas = new HashMap<>();
    private boolean stuck;

    private ArraysAsTables(TermFactory terms) {
        this.terms = terms;
    }

    /** Whether the values of a symbol are such arrays. */
    public static boolean isTable(Symbol symbol) {
        return symbol.isFree() && isTable(symbol.range());
    }

    private static boolean isTable(Sort sort) {
        return sort.isArray()
                && (sort.array().index().isUninterpreted()
                        || sort.array().index().isListed());
    }

    /** The same system over functions; or as it is, if one of the arrays is an argument or a field somewhere. */
    public static TableSystem of(TermFactory terms, TableSystem system) {
        ArraysAsTables conversion = new ArraysAsTables(terms);
        system.nextOf().forEach((variable, next) -> {
            conversion.add(variable);
            conversion.add(next);
        });
        system.inputs().forEach(conversion::add);
        system.actions().forEach(action -> action.parameters().forEach(conversion::add));
        system.database().forEach(conversion::add);
        if (conversion.functionOf.isEmpty()) {
            return system;
        }
        TableSystem converted = conversion.renamed(system.mapped(conversion::converted));
        return conversion.stuck ? system : converted;
    }

    private void add(Symbol symbol) {
        if (!isTable(symbol)) {
            return;
        }
        List<Sort> domain = new ArrayList<>(symbol.domain());
        Sort range = symbol.range();
        for (; isTable(range); range = range.array().element()) {
            domain.add(range.array().index());
        }
        Symbol function = terms.declare(symbol.name(), domain, range);
        List<Term> variables = MacroExpansion.parameters(terms, function);
        Term array = terms.apply(function, variables.toArray(new Term[0]));
        for (int i = variables.size() - 1; i >= symbol.arity(); i--) {
            array = Lambdas.of(terms, variables.get(i), array);
        }
        functionOf.put(symbol, function);
        lambdas.put(symbol, new Macro(variables.subList(0, symbol.arity()), array));
    }

    private Term converted(Term formula) {
        Term plain = Lambdas.removed(terms, new MacroExpansion(terms, lambdas).rewrite(formula));
        stuck |= plain == null;
        return plain == null ? formula : plain;
    }

    private Symbol function(Symbol symbol) {
        return functionOf.getOrDefault(symbol, symbol);
    }

    private Set<Symbol> functions(Collection<Symbol> symbols) {
        return symbols.stream().map(this::function).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private TableSystem renamed(TableSystem system) {
        Map<Symbol, Symbol> nextOf = new LinkedHashMap<>();
        system.nextOf().forEach((variable, next) -> nextOf.put(function(variable), function(next)));
        Map<Symbol, Symbol> arrays = new LinkedHashMap<>();
        functionOf.forEach((array, function) -> arrays.put(function, array));
        Vocabulary words = system.vocabulary();
        return new TableSystem(
                nextOf,
                functions(system.inputs()),
                system.initial(),
                system.constraint(),
                system.actions().stream()
                        .map(action -> new Action(
                                action.name(),
                                List.copyOf(functions(action.parameters())),
                                action.formula(),
                                functions(action.changed())))
                        .toList(),
                system.bad(),
                system.background(),
                new Vocabulary(
                        words.definitions(), arrays, words.sizes(), words.enumerations(), words.anonymousRows()));
    }

    /** A function as a read of the array that it stands for. */
    public static Macro read(TermFactory terms, Symbol function, Symbol array) {
        List<Term> variables = MacroExpansion.parameters(terms, function);
        Term element = terms.apply(array, variables.subList(0, array.arity()).toArray(new Term[0]));
        for (Term index : variables.subList(array.arity(), variables.size())) {
            element = terms.structures().select(element, index);
        }
        return new Macro(variables, element);
    }
}
