package org.coversmt.format.mcmt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Reads the declarations of a specification. Each counts wherever it stands, so they are read kind by kind. */
final class SchemaReader {
    private static final Set<String> KEYWORDS = Set.of(
            ":smt", ":db_sorts", ":db_constants", ":db_functions", ":db_relations", ":local", ":global", ":eevar");

    private final McmtReader reader;
    private final TermFactory terms;
    private final Schema schema;
    private final Set<String> listedConstants = new HashSet<>();
    private final List<Symbol> constants = new ArrayList<>();
    private final Set<Symbol> listedFunctions = new LinkedHashSet<>();

    SchemaReader(McmtReader reader) {
        this.reader = reader;
        this.terms = reader.terms;
        this.schema = reader.schema;
    }

    void read(List<Directive> directives) {
        List<Directive> types = new ArrayList<>();
        List<Directive> symbols = new ArrayList<>();
        List<Directive> lists = new ArrayList<>();
        List<Directive> macros = new ArrayList<>();
        for (Directive directive : directives) {
            if (directive.keyword.equals(":smt")) {
                (directive.token(2).equals("define-type")
                                ? types
                                : directive.token(3).equals("(") ? macros : symbols)
                        .add(directive);
            } else if (KEYWORDS.contains(directive.keyword)) {
                (directive.keyword.startsWith(":db_") ? lists : symbols).add(directive);
            }
            // A constant is made as a value or not, as this list says.
            listedConstants.addAll(directive.keyword.equals(":db_constants") ? directive.arguments() : List.of());
        }
        for (List<Directive> kind : List.of(types, symbols, lists, calleesFirst(macros))) {
            for (Directive directive : kind) {
                switch (directive.keyword) {
                    case ":smt" -> readDefinition(directive);
                    case ":local", ":global", ":eevar" -> readVariable(directive);
                    default -> readList(directive);
                }
                directive.expectEnd();
            }
        }
    }

    /** Macros in an order in which each comes after those that it uses, as far as there is one. */
    private static List<Directive> calleesFirst(List<Directive> macros) {
        Map<String, Directive> unvisited = new HashMap<>();
        macros.forEach(macro -> unvisited.putIfAbsent(macro.token(4), macro));
        Set<Directive> ordered = new LinkedHashSet<>();
        for (Directive macro : macros) {
            unvisited.remove(macro.token(4));
            Deque<Directive> path = new ArrayDeque<>(List.of(macro));
            while (!path.isEmpty()) {
                Directive callee = path.element().arguments().stream()
                        .map(unvisited::remove)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
                if (callee == null) {
                    ordered.add(path.pop());
                } else {
                    path.push(callee);
                }
            }
        }
        return new ArrayList<>(ordered);
    }

    /** Puts the undef axioms of the listed functions in force, and warns of constants that are not listed. */
    void finish(Axioms axioms) {
        for (Symbol function : listedFunctions) {
            Symbol source = schema.nullOf(function.domain().get(0));
            Symbol target = schema.nullOf(function.range());
            if (source != null && target != null) {
                axioms.add(new UndefAxiom(function, source, target));
            }
        }
        for (Symbol constant : constants) {
            if (constant.role() != Symbol.Role.VALUE && schema.nullOf(constant.range()) != null) {
                reader.warn("the constant " + constant.name() + " is not in :db_constants, so it may equal another");
            }
        }
    }

    private void readDefinition(Directive directive) {
        directive.expect("(");
        if (directive.takeIf("define-type")) {
            schema.declareSort(directive);
        } else {
            directive.expect("define");
            if (directive.takeIf("(")) {
                readMacro(directive);
            } else {
                readSymbol(directive);
            }
        }
        directive.expect(")");
    }

    private void readSymbol(Directive directive) {
        String name = directive.name("a name");
        directive.expect("::");
        if (!directive.takeIf("(")) {
            Sort sort = schema.sort(directive);
            boolean isValue = listedConstants.contains(name) && !sort.isBool() && !schema.isNumber(sort);
            constants.add(schema.declare(
                    isValue ? terms.value(name, sort) : terms.declare(name, List.of(), sort), directive));
            return;
        }
        directive.expect("->");
        List<Sort> sorts = new ArrayList<>(List.of(schema.sort(directive)));
        do {
            sorts.add(schema.sort(directive));
        } while (!directive.takeIf(")"));
        schema.declare(terms.declare(name, sorts.subList(0, sorts.size() - 1), sorts.get(sorts.size() - 1)), directive);
    }

    private void readMacro(Directive directive) {
        String name = directive.name("the name of a macro");
        if (schema.symbol(name) != null || schema.macros.containsKey(name)) {
            throw directive.invalid(name + " is already declared");
        }
        Map<String, Term> parameters = new LinkedHashMap<>();
        while (!directive.takeIf(")")) {
            String parameter = directive.name("a parameter");
            directive.expect("::");
            if (parameters.put(parameter, terms.variable(parameter, schema.sort(directive))) != null) {
                throw directive.invalid("the parameter " + parameter + " is declared twice");
            }
        }
        directive.expect("::");
        Sort sort = schema.sort(directive);
        schema.macros.put(
                name,
                new Schema.Macro(
                        new ArrayList<>(parameters.values()),
                        reader.expressions(directive, parameters).term(sort)));
    }

    private void readList(Directive directive) {
        while (directive.hasMore()) {
            if (directive.keyword.equals(":db_sorts")) {
                schema.declareNull(schema.sort(directive), directive);
                continue;
            }
            String name = directive.name("a name");
            Symbol symbol = schema.symbol(name);
            if (symbol == null) {
                throw schema.unknown(name, directive);
            }
            if (directive.keyword.equals(":db_constants") && symbol.role() != Symbol.Role.VALUE) {
                throw directive.invalid(name + " must be a constant of a declared sort");
            }
            if (directive.keyword.equals(":db_functions")) {
                if (symbol.arity() != 1 || schema.variables.contains(symbol)) {
                    throw directive.invalid(name + " must be a function of one argument");
                }
                listedFunctions.add(symbol);
            }
        }
    }

    private void readVariable(Directive directive) {
        String name = directive.name("the name of a variable");
        boolean isInput = directive.keyword.equals(":eevar");
        List<Sort> domain = directive.keyword.equals(":local") ? List.of(schema.indexSort) : List.of();
        (isInput ? schema.inputs : schema.variables)
                .add(schema.declare(terms.declare(name, domain, schema.sort(directive)), directive));
    }
}
