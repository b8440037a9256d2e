package org.coversmt.smtlib.print;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.Enumeration;
import org.coversmt.model.Macro;
import org.coversmt.model.Model;
import org.coversmt.solver.Workspace;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Constructor;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Builds a script that any solver can read, with the declarations and axioms that its formulas need. */
public final class StandaloneScript {
    private final Workspace workspace;
    private final PortableNaming naming = new PortableNaming();
    private final TermPrinter printer;
    private final StringJoiner text = new StringJoiner("\n");
    private final ListMap<Sort, String> values = new ListMap<>();
    private final Set<Sort> withoutSpare = new HashSet<>();

    public StandaloneScript(Workspace workspace, String title) {
        this.workspace = workspace;
        printer = new TermPrinter(naming, true, workspace.budget());
        comment(title);
    }

    void omitSpareElement(Sort sort) {
        withoutSpare.add(sort);
    }

    /**
     * Declares what the formulas mention, states the axioms, and defines some predicates. With a model, each sort has
     * just the model's elements and each symbol is defined as the model has it.
     */
    public void declare(List<Term> formulas, Map<Symbol, Macro> definitions, @Nullable Model model) {
        List<Term> axioms = quantifiedAxioms();
        List<Term> everything = new ArrayList<>(axioms);
        everything.addAll(formulas);
        definitions.values().forEach(macro -> {
            everything.addAll(macro.parameters());
            everything.add(macro.body());
        });
        List<Symbol> symbols = new ArrayList<>(Subterms.symbols(everything));
        symbols.sort(Comparator.comparingInt(Symbol::serial));
        Set<Sort> sorts = new LinkedHashSet<>();
        for (Symbol symbol : symbols) {
            // Naming in order of declaration lets the user's symbols keep their names.
            naming.symbol(symbol);
            symbol.domain().forEach(sort -> sorts.addAll(sort.closure()));
            sorts.addAll(symbol.range().closure());
        }
        sorts.removeAll(List.of(Sort.BOOL, Sort.INT, Sort.REAL));
        line(
                !sorts.stream().allMatch(Sort::isUninterpreted)
                                || everything.stream().anyMatch(term -> term.hasNumbers() || term.hasWords())
                        ? "(set-logic ALL)"
                        : "(set-logic UF)");
        sorts.stream().filter(sort -> !sort.isStructured() && !sort.isWord()).forEach(sort -> declareSort(sort, model));
        declareDatatypes(sorts);
        // A constant that is bound in one formula may be free in another.
        Set<Symbol> free = new HashSet<>();
        everything.forEach(formula -> free.addAll(Subterms.freeSymbols(formula)));
        definitions.values().forEach(macro -> macro.parameters().forEach(parameter -> free.remove(parameter.symbol())));
        for (Symbol symbol : symbols) {
            boolean isConstructor = symbol.isStructural()
                    || symbol.role() == Symbol.Role.PRODUCT
                    || (symbol.role() == Symbol.Role.VALUE && symbol.range().isEnumeration());
            if (free.contains(symbol) && !isConstructor && !definitions.containsKey(symbol)) {
                declareSymbol(symbol, model);
            }
        }
        axioms.forEach(axiom -> command("assert", axiom));
        definitions.forEach((name, value) -> line(printer.definition(name, value)));
    }

    void assertValuesDiffer() {
        values.lists().forEach(this::assertDistinct);
    }

    public void command(String head, Term argument) {
        line("(" + head + " " + printer.print(argument) + ")");
    }

    void check(String status) {
        line("(set-info :status " + status + ")");
        line("(check-sat)");
    }

    void comment(String words) {
        line("; " + StringUtils.capitalize(StringUtils.normalizeSpace(words)));
    }

    void line(String line) {
        text.add(line);
    }

    public String text() {
        return text.toString();
    }

    private List<Term> quantifiedAxioms() {
        TermFactory terms = workspace.terms();
        List<Term> formulas = new ArrayList<>();
        for (Axiom axiom : workspace.axioms().all()) {
            if (!(axiom instanceof Enumeration)) {
                formulas.add(axiom.universal(terms).formula(terms));
            }
        }
        return formulas;
    }

    private void declareSort(Sort sort, @Nullable Model model) {
        String name = naming.sort(sort);
        if (sort.isEnumeration()) {
            line("(declare-datatype " + name + " "
                    + TermPrinter.list(sort.enumerated().stream()
                            .map(value -> "(" + naming.declared(value) + ")")
                            .toList())
                    + ")");
            return;
        }
        line("(declare-sort " + name + " 0)");
        if (model != null) {
            List<String> elements = IntStream.range(0, model.size(sort) - (withoutSpare.contains(sort) ? 1 : 0))
                    .mapToObj(element -> naming.element(sort, element))
                    .toList();
            elements.forEach(element -> line("(declare-const " + element + " " + name + ")"));
            assertDistinct(elements);
            line("(assert (forall ((x!0 " + name + ")) (or false "
                    + elements.stream()
                            .map(element -> "(= x!0 " + element + ")")
                            .collect(Collectors.joining(" ")) + ")))");
        }
    }

    /** Each instance of a datatype is declared as one without parameters, after its parts. */
    private void declareDatatypes(Set<Sort> sorts) {
        Map<Integer, List<Sort>> byRank = sorts.stream()
                .filter(Sort::isDatatype)
                .collect(Collectors.groupingBy(Sort::rank, TreeMap::new, Collectors.toList()));
        for (List<Sort> group : byRank.values()) {
            line("(declare-datatypes "
                    + TermPrinter.list(group.stream()
                            .map(sort -> "(" + naming.sort(sort) + " 0)")
                            .toList()) + " "
                    + TermPrinter.list(group.stream()
                            .map(sort -> TermPrinter.list(sort.datatype().constructors().stream()
                                    .map(this::constructor)
                                    .toList()))
                            .toList())
                    + ")");
        }
    }

    private String constructor(Constructor constructor) {
        List<String> parts = new ArrayList<>(List.of(naming.declared(constructor.symbol())));
        constructor
                .selectors()
                .forEach(field -> parts.add("(" + naming.declared(field) + " " + naming.sort(field.range()) + ")"));
        return TermPrinter.list(parts);
    }

    private void declareSymbol(Symbol symbol, @Nullable Model model) {
        if (symbol.role() == Symbol.Role.VALUE) {
            values.add(symbol.range(), naming.declared(symbol));
        }
        if (model == null) {
            line("(declare-fun " + naming.declared(symbol) + " "
                    + TermPrinter.list(
                            symbol.domain().stream().map(naming::sort).toList()) + " " + naming.sort(symbol.range())
                    + ")");
        } else {
            new ModelPrinter(model, naming).definitions(List.of(symbol)).forEach(this::line);
        }
    }

    private void assertDistinct(List<String> constants) {
        if (constants.size() > 1) {
            line("(assert (distinct " + String.join(" ", constants) + "))");
        }
    }
}
