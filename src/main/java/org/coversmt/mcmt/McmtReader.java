package org.coversmt.mcmt;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.coversmt.reach.BadStates;
import org.coversmt.reach.Transition;
import org.coversmt.reach.TransitionSystem;
import org.coversmt.smtlib.syntax.InputDecoder;
import org.coversmt.smtlib.syntax.StrayText;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.Suggestions;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.theory.UndefAxiom;
import org.jspecify.annotations.Nullable;

/** Reads an MCMT specification as a transition system, and puts its undef axioms in the workspace. */
public final class McmtReader {
    private static final List<String> KEYWORDS = List.of(
            ":comment",
            ":index",
            ":db_driven",
            ":max_transitions_number",
            ":smt",
            ":db_sorts",
            ":db_constants",
            ":db_functions",
            ":db_relations",
            ":local",
            ":global",
            ":eevar",
            ":initial",
            ":var",
            ":cnj",
            ":u_cnj",
            ":transition",
            ":guard",
            ":uguard",
            ":numcases",
            ":case",
            ":val");

    final TermFactory terms;
    final Schema schema;
    final Term anyIndex;
    final Term chosenIndex;
    private final Workspace workspace;
    private final Consumer<String> warnings;
    private final Set<String> listedConstants = new HashSet<>();
    private final List<Symbol> constants = new ArrayList<>();
    private final Set<Symbol> listedFunctions = new LinkedHashSet<>();
    private final Map<String, Term> initialIndexes = new HashMap<>();
    private final List<Term> initial = new ArrayList<>();
    private final List<BadStates> bad = new ArrayList<>();
    private final List<Transition> transitions = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();
    private @Nullable TransitionBlock block;

    private McmtReader(Workspace workspace, Consumer<String> warnings) {
        this.workspace = workspace;
        this.warnings = warnings;
        terms = workspace.terms();
        schema = new Schema(terms);
        anyIndex = terms.variable("j", schema.indexSort);
        chosenIndex = terms.variable("x", schema.indexSort);
    }

    /** Reads a whole file, or raises a {@link Rejection} that names the line. Irregularities go to {@code warnings}. */
    public static TransitionSystem read(InputStream in, Workspace workspace, Consumer<String> warnings)
            throws IOException {
        List<String> lines = new BufferedReader(new InputDecoder(in)).lines().toList();
        McmtReader reader = new McmtReader(workspace, warnings);
        // A constant is made as a value or not, and the list that says which comes after its declaration.
        for (int i = 0; i < lines.size(); i++) {
            Directive list = lines.get(i).contains(":db_constants") ? new Directive(lines.get(i), i + 1) : null;
            while (list != null && list.keyword.equals(":db_constants") && list.hasMore()) {
                reader.listedConstants.add(list.name("a constant"));
            }
        }
        for (int i = 0; i < lines.size(); i++) {
            reader.read(new Directive(lines.get(i), i + 1));
        }
        return reader.finish(lines.size());
    }

    Expressions expressions(Directive directive, Map<String, Term> locals) {
        return new Expressions(terms, schema, directive, locals, warnings);
    }

    void warn(String warning) {
        warnings.accept(warning);
    }

    private void read(Directive directive) {
        switch (directive.keyword) {
            case "", ":index", ":db_driven", ":max_transitions_number" -> {
                return;
            }
            case ":comment" -> {
                remarks.add(directive.remark);
                return;
            }
            case ":smt" -> readDefinition(directive);
            case ":db_sorts", ":db_constants", ":db_functions", ":db_relations" -> readList(directive);
            case ":local", ":global", ":eevar" -> readVariable(directive);
            case ":initial" -> endTransition();
            case ":cnj" -> readInitial(directive);
            case ":u_cnj" -> readBad(directive);
            case ":transition" -> beginTransition(directive);
            case ":var", ":guard", ":uguard", ":numcases", ":case", ":val" -> readInBlock(directive);
            default ->
                throw directive.invalid(
                        directive.keyword.startsWith(":")
                                ? "unknown directive " + directive.keyword
                                        + Suggestions.hint(directive.keyword, KEYWORDS)
                                : "expected a directive, which begins with a colon, found "
                                        + StrayText.describe(directive.keyword.charAt(0)));
        }
        directive.expectEnd();
        remarks.clear();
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
            boolean isValue = listedConstants.contains(name) && !sort.isBool() && !schema.isInt(sort);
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
                        expressions(directive, parameters).term(sort)));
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
        if (!isInput && (block != null || !transitions.isEmpty())) {
            throw directive.invalid("state variables must be declared before the first transition");
        }
        List<Sort> domain = directive.keyword.equals(":local") ? List.of(schema.indexSort) : List.of();
        (isInput ? schema.inputs : schema.variables)
                .add(schema.declare(terms.declare(name, domain, schema.sort(directive)), directive));
    }

    private void readInBlock(Directive directive) {
        if (block != null) {
            block.read(directive);
        } else if (directive.keyword.equals(":var") && initialIndexes.isEmpty()) {
            initialIndexes.put(directive.name("an index variable"), anyIndex);
        } else {
            throw directive.invalid(directive.keyword + " must be inside a :transition");
        }
    }

    private void readInitial(Directive directive) {
        Term formula = expressions(directive, initialIndexes).conjunction();
        if (!Collections.disjoint(Subterms.symbols(List.of(formula)), schema.inputs)) {
            throw directive.invalid("the initial condition must not mention an :eevar");
        }
        initial.add(formula);
    }

    private void readBad(Directive directive) {
        Map<String, Term> indexes = new LinkedHashMap<>();
        Term formula = expressions(directive, indexes).declaringIndexes().conjunction();
        if (!Collections.disjoint(Subterms.symbols(List.of(formula)), schema.inputs)) {
            warn("line " + directive.line + ": the bad states mention an :eevar; read as any value");
        }
        bad.add(new BadStates(new ArrayList<>(indexes.values()), formula));
    }

    /** A transition goes by its number, its line, and the last two comments before it, which usually say what it does. */
    private void beginTransition(Directive directive) {
        endTransition();
        remarks.removeIf(String::isEmpty);
        String said = String.join("; ", remarks.subList(Math.max(0, remarks.size() - 2), remarks.size()));
        block = new TransitionBlock(
                this,
                directive,
                "transition " + (transitions.size() + 1) + " (line " + directive.line
                        + (said.isEmpty() ? "" : ": " + said) + ")");
    }

    private void endTransition() {
        if (block != null) {
            transitions.add(block.finish());
            block = null;
        }
    }

    private TransitionSystem finish(int lineCount) {
        endTransition();
        if (bad.isEmpty() || initial.isEmpty()) {
            throw Rejection.invalid("the specification has no "
                            + (bad.isEmpty()
                                    ? ":u_cnj to say which states are bad"
                                    : ":cnj to say which states are initial"))
                    .at(Math.max(1, lineCount), 1);
        }
        for (Symbol function : listedFunctions) {
            Symbol source = schema.nullOf(function.domain().get(0));
            Symbol target = schema.nullOf(function.range());
            if (source != null && target != null) {
                workspace.axioms().add(new UndefAxiom(function, source, target));
            }
        }
        for (Symbol constant : constants) {
            if (constant.role() != Symbol.Role.VALUE && schema.nullOf(constant.range()) != null) {
                warn("the constant " + constant.name() + " is not in :db_constants, so it may equal another");
            }
        }
        return new TransitionSystem(
                schema.variables,
                schema.inputs,
                anyIndex,
                chosenIndex,
                terms.and(initial),
                bad,
                transitions,
                List.of());
    }
}
