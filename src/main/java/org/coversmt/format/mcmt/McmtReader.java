package org.coversmt.format.mcmt;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.coversmt.smtlib.syntax.InputDecoder;
import org.coversmt.smtlib.syntax.StrayText;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.Suggestions;
import org.coversmt.system.BadStates;
import org.coversmt.system.Transition;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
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

    private final Consumer<String> warnings;

    private final Map<String, Term> initialIndexes = new HashMap<>();
    private final List<Term> initial = new ArrayList<>();
    private final List<BadStates> bad = new ArrayList<>();
    private final List<Transition> transitions = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();
    private @Nullable TransitionBlock block;

    private McmtReader(Workspace workspace, boolean computes, Consumer<String> warnings) {
        this.warnings = warnings;
        terms = workspace.terms();
        schema = new Schema(workspace, computes);
        anyIndex = terms.variable("j", schema.indexSort);
        chosenIndex = terms.variable("x", schema.indexSort);
    }

    /** Reads a whole file, or raises a {@link Rejection} that names the line. Irregularities go to {@code warnings}. */
    public static TransitionSystem read(InputStream in, Workspace workspace, Consumer<String> warnings)
            throws IOException {
        List<String> lines = new BufferedReader(new InputDecoder(in)).lines().toList();
        List<Directive> directives = new ArrayList<>();
        boolean computes = false;
        for (String line : lines) {
            directives.add(new Directive(line, directives.size() + 1));
            computes |= directives.get(directives.size() - 1).computes();
        }
        McmtReader reader = new McmtReader(workspace, computes, warnings);
        SchemaReader declarations = new SchemaReader(reader);
        // A line that is no directive may be a declaration that others need, so it is the one to blame.
        directives.forEach(McmtReader::requireKnown);
        declarations.read(directives);
        directives.forEach(reader::read);
        TransitionSystem system = reader.finish(lines.size());
        declarations.finish(workspace.axioms());
        return system;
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
            case ":initial" -> endTransition();
            case ":cnj" -> readInitial(directive);
            case ":u_cnj" -> readBad(directive);
            case ":transition" -> beginTransition(directive);
            case ":var", ":guard", ":uguard", ":numcases", ":case", ":val" -> readInBlock(directive);
            default -> {}
        }
        directive.expectEnd();
        remarks.clear();
    }

    private static void requireKnown(Directive directive) {
        if (!directive.keyword.isEmpty() && !KEYWORDS.contains(directive.keyword)) {
            throw directive.invalid(
                    directive.keyword.startsWith(":")
                            ? "unknown directive " + directive.keyword + Suggestions.hint(directive.keyword, KEYWORDS)
                            : "expected a directive, which begins with a colon, found "
                                    + StrayText.describe(directive.keyword.charAt(0)));
        }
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
        bad.add(new BadStates(new ArrayList<>(indexes.values()), formula, bad.size()));
    }

    /**
     * A transition goes by its number, its line, and the last two comments before it, which usually say what it does.
     */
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
        return new TransitionSystem(
                schema.variables,
                schema.inputs,
                anyIndex,
                chosenIndex,
                terms.and(initial),
                bad,
                transitions,
                List.of(),
                null);
    }
}
