package org.coversmt.smtlib.print;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.coversmt.model.FunctionTable;
import org.coversmt.model.Model;
import org.coversmt.model.ModelTerms;
import org.coversmt.number.Rational;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordValues;

/** Writes a model as definitions, a function as a chain of {@code ite} that ends in its default value. */
public final class ModelPrinter {
    private final Model model;
    private final Naming naming;

    public ModelPrinter(Model model) {
        this(model, new Naming());
    }

    public ModelPrinter(Model model, Naming naming) {
        this.model = model;
        this.naming = naming;
    }

    public String value(Sort sort, int element) {
        if (sort.isBool()) {
            return String.valueOf(element == 1);
        }
        if (sort.isNumeric()) {
            return naming.value(model.numbers().number(element), sort);
        }
        if (sort.isWord()) {
            return WordValues.text(model.numbers().word(sort, element), sort.width());
        }
        if (sort.isStructured()) {
            return written(Map.of(), writer -> writer.value(sort, element));
        }
        return sort.isEnumeration() ? naming.symbol(sort.enumerated().get(element)) : naming.element(sort, element);
    }

    /** Prints a term over values and some parameters, which have the given names. */
    private String written(Map<Symbol, String> parameters, Function<ModelTerms, Term> making) {
        TermFactory terms = model.terms();
        int mark = terms.mark();
        Map<Symbol, String> texts = new HashMap<>(parameters);
        Naming withElements = new Naming() {
            @Override
            public String symbol(Symbol symbol) {
                return Objects.requireNonNullElseGet(texts.get(symbol), () -> naming.symbol(symbol));
            }

            @Override
            public String numeral(Rational number, Sort numberSort) {
                return naming.value(number, numberSort);
            }
        };
        try {
            ModelTerms writer = new ModelTerms(model, new Budget());
            Term term = making.apply(writer);
            writer.elements()
                    .forEach((name, part) -> texts.put(name.symbol(), naming.element(part.sort(), part.number())));
            return new TermPrinter(withElements, !parameters.isEmpty(), new Budget()).print(term);
        } finally {
            terms.release(mark);
        }
    }

    private String completedBody(Symbol function, List<String> names) {
        TermFactory terms = model.terms();
        Map<Symbol, String> parameters = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            parameters.put(
                    terms.fresh(names.get(i), List.of(), function.domain().get(i)), names.get(i));
        }
        return written(parameters, writer -> {
            List<Term> variables =
                    parameters.keySet().stream().map(terms::constant).toList();
            return writer.of(terms.apply(function, variables.toArray(new Term[0])), variables);
        });
    }

    public List<String> definitions(Collection<Symbol> symbols) {
        return definitions(symbols, Map.of());
    }

    /** The same, where some symbols have the values of their copies. */
    public List<String> definitions(Collection<Symbol> symbols, Map<Symbol, Symbol> copies) {
        List<String> definitions = new ArrayList<>();
        for (Symbol symbol : symbols) {
            List<String> parameters = parameterNames(symbol);
            definitions.add("(define-fun " + naming.declared(symbol) + " " + declarations(symbol, parameters) + " "
                    + naming.sort(symbol.range()) + " " + body(copies.getOrDefault(symbol, symbol), parameters) + ")");
        }
        return definitions;
    }

    public String lambda(Symbol function) {
        List<String> parameters = parameterNames(function);
        return "(lambda " + declarations(function, parameters) + " " + body(function, parameters) + ")";
    }

    /** Names that hide no constructor, the only symbols of the user's that a body can hold. */
    private static List<String> parameterNames(Symbol function) {
        Set<String> constructors = new HashSet<>();
        List<Sort> sorts = new ArrayList<>(function.domain());
        sorts.add(function.range());
        for (int i = 0; function.arity() > 0 && i < sorts.size(); i++) {
            for (Symbol constructor : sorts.get(i).enumerated()) {
                constructors.add(constructor.name());
            }
        }
        List<String> names = new ArrayList<>();
        for (int number = 0; names.size() < function.arity(); number++) {
            if (!constructors.contains("x!" + number)) {
                names.add("x!" + number);
            }
        }
        return names;
    }

    private String declarations(Symbol function, List<String> parameters) {
        List<String> declarations = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            declarations.add("(" + parameters.get(i) + " "
                    + naming.sort(function.domain().get(i)) + ")");
        }
        return TermPrinter.list(declarations);
    }

    private String body(Symbol symbol, List<String> parameters) {
        if (parameters.isEmpty()) {
            return value(symbol.range(), model.value(symbol));
        }
        if (!model.isTable(symbol) || symbol.role() == Symbol.Role.SELECTOR) {
            return completedBody(symbol, parameters);
        }
        FunctionTable interpretation = model.interpretation(symbol);
        StringBuilder body = new StringBuilder();
        int open = 0;
        for (int entry = 0; entry < interpretation.size(); entry++) {
            if (interpretation.value(entry) != interpretation.otherwise()) {
                List<String> tests = new ArrayList<>(List.of("and"));
                for (int i = 0; i < parameters.size(); i++) {
                    tests.add("(= " + parameters.get(i) + " "
                            + value(symbol.domain().get(i), interpretation.argument(entry, i)) + ")");
                }
                body.append("(ite ").append(parameters.size() == 1 ? tests.get(1) : TermPrinter.list(tests));
                body.append(' ')
                        .append(value(symbol.range(), interpretation.value(entry)))
                        .append(' ');
                open++;
            }
        }
        return body.append(value(symbol.range(), interpretation.otherwise()))
                .append(")".repeat(open))
                .toString();
    }
}
