package org.coversmt.smtlib.command;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.coversmt.evidence.Repetition;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.Trace;
import org.coversmt.evidence.horn.HornResult;
import org.coversmt.session.Losses;
import org.coversmt.session.Session;
import org.coversmt.session.names.Annotation;
import org.coversmt.session.query.Safety;
import org.coversmt.smtlib.output.Channels;
import org.coversmt.smtlib.print.ModelPrinter;
import org.coversmt.smtlib.print.Naming;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.print.TraceTables;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Symbol;

/** The commands on the transition system that VMT-LIB annotations describe. */
final class SafetyCommands {
    private SafetyCommands() {}

    static String checkSafety(Session session, Channels channels, Totals totals, SExpr call) {
        totals.safetyChecks++;
        SafetyResult result = Safety.check(
                session, call.size() == 1 ? Losses.ANY_PROPERTY : call.get(1).numeral("the number of a property"));
        Interpreter.warn(session, channels, Safety.warning(session, result));
        return Safety.verdict(result);
    }

    static String getInvariant(Session session) {
        if (!(session.answers().safety() instanceof SafetyResult.Safe safe)) {
            throw missing("safe");
        }
        return TermPrinter.of(session).print(Safety.invariant(session, safe, true));
    }

    static String getTrace(Session session, SExpr call) {
        if (call.size() > 1 && !call.get(1).is(":tables")) {
            throw call.get(1).expected(":tables");
        }
        if (session.answers().horn() instanceof HornResult.Refuted refuted) {
            return HornCommands.derivation(session, refuted, call.size() > 1);
        }
        if (!(session.answers().safety() instanceof SafetyResult.Unsafe unsafe)) {
            throw session.answers().horn() == null
                    ? missing("unsafe")
                    : Rejection.invalid("the last check of Horn clauses found no derivation");
        }
        if (call.size() > 1) {
            return TraceTables.lines(unsafe, session.workspace().axioms()).stream()
                    .map(Spelling::comment)
                    .collect(Collectors.joining("\n"));
        }
        Trace trace = unsafe.trace();
        Set<Symbol> nextConstants = new HashSet<>();
        session.signature().all(Annotation.class).forEach(annotation -> nextConstants.add(annotation.next()));
        List<Symbol> shown = new ArrayList<>(unsafe.system().variables());
        shown.removeIf(TransitionSystem::isMonitor);
        unsafe.system().inputs().stream()
                .filter(input -> input.role() == Symbol.Role.DECLARED && !nextConstants.contains(input))
                .forEach(shown::add);
        ModelPrinter printer = new ModelPrinter(trace.model(), Naming.of(session));
        List<String> parts = new ArrayList<>();
        for (int state = 0; state < trace.states().size(); state++) {
            Repetition loop = trace.repetitions().get(state - 1);
            if (loop != null) {
                parts.add("(repeat " + loop.period() + " " + loop.times() + ")");
            }
            List<String> step =
                    new ArrayList<>(List.of("step", trace.stepsTo(state).toString()));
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
}
