package org.coversmt.format.mcmt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.math.NumberUtils;
import org.coversmt.support.Rejection;
import org.coversmt.system.Transition;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** The directives of one {@code :transition}, gathered until the next begins. */
final class TransitionBlock {
    private record Case(Directive directive, Term condition, List<Term> values) {}

    private final McmtReader reader;
    private final TermFactory terms;
    private final List<Symbol> variables;
    private final Directive start;
    private final String name;
    private final Map<String, Term> indexes = new HashMap<>();
    private final List<Term> guards = new ArrayList<>();
    private final List<Term> universalGuards = new ArrayList<>();
    private final List<Case> cases = new ArrayList<>();
    private int announcedCases = -1;

    TransitionBlock(McmtReader reader, Directive start, String name) {
        this.reader = reader;
        this.terms = reader.terms;
        this.variables = reader.schema.variables;
        this.start = start;
        this.name = name;
    }

    void read(Directive directive) {
        switch (directive.keyword) {
            case ":var" -> declareIndex(directive);
            case ":guard" ->
                guards.add(
                        withoutAnyIndex(reader.expressions(directive, indexes).conjunction(), directive, "a guard"));
            case ":uguard" ->
                universalGuards.add(reader.expressions(directive, indexes).conjunction());
            case ":numcases" -> announcedCases = NumberUtils.toInt(directive.name("the number of cases"), 0);
            case ":case" ->
                cases.add(new Case(
                        directive, reader.expressions(directive, indexes).conjunction(), new ArrayList<>()));
            default -> readValue(directive);
        }
    }

    Transition finish() {
        if (cases.isEmpty() || announcedCases != cases.size()) {
            throw start.invalid("this transition has " + cases.size()
                    + " cases, which its :numcases must say, and it needs at least one");
        }
        List<Term> conditions = new ArrayList<>();
        for (Case each : cases) {
            if (each.values().size() != variables.size()) {
                throw each.directive()
                        .invalid("this case has " + each.values().size() + " values, but there are " + variables.size()
                                + " state variables");
            }
            conditions.add(each.condition());
        }
        if (choosesIndex() && cases.size() > 1 && conditions.get(0).isTrue()) {
            reader.warn("line " + cases.get(0).directive().line + ": the first case has no condition; read as (= j x)");
            conditions.set(0, terms.equal(reader.anyIndex, reader.chosenIndex));
        }
        Map<Symbol, Term> updates = new LinkedHashMap<>();
        for (int position = 0; position < variables.size(); position++) {
            Symbol variable = variables.get(position);
            Term old = variable.arity() == 0 ? terms.constant(variable) : terms.apply(variable, reader.anyIndex);
            Term value = old;
            for (int i = cases.size() - 1; i >= 0; i--) {
                value = terms.ite(conditions.get(i), cases.get(i).values().get(position), value);
            }
            if (value != old) {
                updates.put(
                        variable,
                        variable.arity() > 0
                                ? value
                                : withoutAnyIndex(value, start, "the new value of the global " + variable.name()));
            }
        }
        return new Transition(
                name,
                choosesIndex(),
                terms.and(guards),
                universalGuards.isEmpty() ? terms.bool(true) : terms.or(universalGuards),
                updates);
    }

    private boolean choosesIndex() {
        return indexes.containsValue(reader.chosenIndex);
    }

    private void declareIndex(Directive directive) {
        String index = directive.name("an index variable");
        if (!index.equals("j") && choosesIndex()) {
            throw directive.place(Rejection.unsupported("a transition may pick only one index, beside j"));
        }
        indexes.put(index, index.equals("j") ? reader.anyIndex : reader.chosenIndex);
    }

    private void readValue(Directive directive) {
        if (cases.isEmpty() || cases.get(cases.size() - 1).values().size() == variables.size()) {
            throw directive.invalid(
                    cases.isEmpty()
                            ? ":val must follow a :case"
                            : "this case has more values than the " + variables.size() + " state variables");
        }
        List<Term> values = cases.get(cases.size() - 1).values();
        values.add(reader.expressions(directive, indexes)
                .term(variables.get(values.size()).range()));
    }

    private Term withoutAnyIndex(Term term, Directive directive, String what) {
        if (Subterms.of(term).contains(reader.anyIndex)) {
            throw directive.invalid(what + " must not depend on j");
        }
        return term;
    }
}
