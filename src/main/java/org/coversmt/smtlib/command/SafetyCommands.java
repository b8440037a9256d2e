package org.coversmt.smtlib.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.coversmt.reach.RelationalSystem;
import org.coversmt.reach.SafetyResult;
import org.coversmt.reach.Trace;
import org.coversmt.reach.TransitionSystem;
import org.coversmt.session.Annotation;
import org.coversmt.session.Definition;
import org.coversmt.session.Loss;
import org.coversmt.session.Safety;
import org.coversmt.session.Session;
import org.coversmt.smtlib.print.ModelPrinter;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.print.TraceTables;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.term.Skolemizer;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** The commands on the transition system that VMT-LIB annotations describe. */
final class SafetyCommands {
    private SafetyCommands() {}

    static String checkSafety(Session session, Totals totals, SExpr call) {
        totals.safetyChecks++;
        TransitionSystem system = readSystem(session, call.size() == 1 ? null : call.get(1));
        SafetyResult result = Safety.check(
                session.workspace(),
                system,
                session.settings(),
                session.losses().has(Loss.RESTRICTION));
        session.setSafety(result);
        return Safety.verdict(result);
    }

    static String getInvariant(Session session) {
        if (!(session.safety() instanceof SafetyResult.Safe safe)) {
            throw missing("safe");
        }
        return TermPrinter.of(session).print(safe.invariant());
    }

    static String getTrace(Session session, SExpr call) {
        if (call.size() > 1 && !call.get(1).is(":tables")) {
            throw call.get(1).expected(":tables");
        }
        if (!(session.safety() instanceof SafetyResult.Unsafe unsafe)) {
            throw missing("unsafe");
        }
        if (call.size() > 1) {
            return TraceTables.lines(unsafe, session.workspace().axioms()).stream()
                    .map(line -> ("; " + line.replace('\n', ' ')).strip())
                    .collect(Collectors.joining("\n"));
        }
        Trace trace = unsafe.trace();
        Set<Symbol> nextConstants = new HashSet<>();
        session.signature().all(Annotation.class).forEach(annotation -> nextConstants.add(annotation.next()));
        List<Symbol> shown = new ArrayList<>(unsafe.system().variables());
        unsafe.system().inputs().stream()
                .filter(input -> input.role() == Symbol.Role.DECLARED && !nextConstants.contains(input))
                .forEach(shown::add);
        ModelPrinter printer = new ModelPrinter(trace.model());
        List<String> parts = new ArrayList<>();
        for (int state = 0; state < trace.states().size(); state++) {
            List<String> step = new ArrayList<>(List.of("step", String.valueOf(state)));
            for (Symbol symbol : shown) {
                step.add("(" + symbol + " "
                        + printer.value(symbol.range(), trace.model().value(trace.copy(state, symbol))) + ")");
            }
            parts.add(TermPrinter.list(step));
        }
        Set<Symbol> rigid = new HashSet<>(
                unsafe.system().databaseSymbols(session.workspace().axioms()));
        List<Symbol> database = session.signature().modelSymbols();
        database.removeIf(
                symbol -> symbol.arity() == 0 && symbol.role() == Symbol.Role.DECLARED && !rigid.contains(symbol));
        parts.add("(database " + TermPrinter.list(printer.definitions(database)) + ")");
        return TermPrinter.list(parts);
    }

    private static Rejection missing(String verdict) {
        return Rejection.invalid("this needs a check-safety that answered " + verdict
                + ", with no change to the assertions or declarations since");
    }

    private static TransitionSystem readSystem(Session session, @Nullable SExpr property) {
        TermFactory terms = session.terms();
        Map<Symbol, Symbol> nextOf = new LinkedHashMap<>();
        List<Term> initial = new ArrayList<>();
        List<Term> relation = new ArrayList<>();
        List<Term> bad = new ArrayList<>();
        for (Annotation annotation : session.signature().all(Annotation.class)) {
            Term term = terms.adopt(annotation.term());
            switch (annotation.role()) {
                case NEXT -> addPair(nextOf, term.symbol(), Objects.requireNonNull(annotation.next()));
                case INIT -> initial.add(existential(terms, term, ":init may have only existential quantifiers"));
                case TRANS -> relation.add(existential(terms, term, ":trans may have only existential quantifiers"));
                case PROPERTY -> {
                    if (property == null
                            || property.numeral("the number of a property") == annotation.value()) {
                        bad.add(existential(terms, terms.not(term), "a property may have only universal quantifiers"));
                    }
                }
            }
        }
        if (bad.isEmpty()) {
            throw property == null
                    ? Rejection.invalid("there is no property; define one with (! TERM :invar-property N)")
                    : property.invalid("there is no property " + property);
        }
        requireOneState(initial, nextOf, ":init");
        requireOneState(bad, nextOf, "a property");
        Map<Term, String> names = new HashMap<>();
        for (Definition definition : session.signature().all(Definition.class)) {
            if (definition.symbol().arity() == 0
                    && definition.body().isBool()
                    && !definition.body().isTrue()) {
                names.putIfAbsent(terms.adopt(definition.body()), definition.name());
            }
        }
        return RelationalSystem.of(
                session.workspace(),
                nextOf,
                terms.and(initial),
                terms.and(relation),
                bad,
                session.stack().formulas(),
                names);
    }

    private static void addPair(Map<Symbol, Symbol> nextOf, Symbol current, Symbol next) {
        if (nextOf.get(current) != next
                && (nextOf.containsKey(current)
                        || nextOf.containsKey(next)
                        || nextOf.containsValue(current)
                        || nextOf.containsValue(next))) {
            throw Rejection.invalid(
                    current + " and " + next + " are related by :next, but one of them is in another such pair");
        }
        nextOf.put(current, next);
    }

    /** The formula without quantifiers, and with variables of its own, since a definition may serve in several places. */
    private static Term existential(TermFactory terms, Term formula, String complaint) {
        Term stripped = Skolemizer.strip(terms, Substitution.withOwnVariables(terms, formula, Map.of()));
        if (stripped == null) {
            throw Rejection.unsupported(complaint);
        }
        return stripped;
    }

    private static void requireOneState(List<Term> formulas, Map<Symbol, Symbol> nextOf, String what) {
        Set<Symbol> mentioned = Subterms.symbols(formulas);
        for (Symbol next : nextOf.values()) {
            if (mentioned.contains(next)) {
                throw Rejection.invalid(what + " mentions the next-state constant " + next);
            }
        }
    }
}
