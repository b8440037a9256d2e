package org.coversmt.smtlib.print;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.coversmt.evidence.Repetition;
import org.coversmt.evidence.Trace;
import org.coversmt.session.Session;
import org.coversmt.session.names.Annotation;
import org.coversmt.support.Spelling;
import org.coversmt.system.Outline;
import org.coversmt.term.Symbol;

/** Writes a trace for programs: the values in each state, the action that leaves it if the system has actions, and then the database. */
public final class TraceTerms {
    private final Trace trace;
    private final ModelPrinter printer;

    private TraceTerms(Session session, Trace trace) {
        this.trace = trace;
        printer = new ModelPrinter(trace.model(), Naming.of(session));
    }

    public static String of(Session session, Trace trace) {
        TraceTerms writer = new TraceTerms(session, trace);
        List<Annotation> annotations = session.signature().all(Annotation.class);
        boolean hasActions = annotations.stream().anyMatch(annotation -> annotation.role() == Annotation.Role.ACTION);
        Outline system = trace.system();
        List<Symbol> shown = Stream.concat(system.variables().stream(), system.inputs().stream())
                .filter(symbol -> symbol.role() == Symbol.Role.DECLARED)
                .toList();
        List<String> parts = new ArrayList<>();
        for (int state = 0; state < trace.states().size(); state++) {
            Repetition loop = trace.repetitions().get(state - 1);
            if (loop != null) {
                parts.add("(repeat " + loop.period() + " " + loop.times() + ")");
            }
            parts.add(writer.valued("step", trace.stepsTo(state).toString(), state, shown));
            if (hasActions
                    && state < trace.steps().size()
                    && !trace.repetitions().containsKey(state)) {
                Trace.Step step = trace.steps().get(state);
                parts.add(writer.valued("action", Spelling.symbol(step.name()), state, step.choices()));
            }
        }
        Set<Symbol> others = new HashSet<>(shown);
        others.addAll(system.nextOf().values());
        for (Annotation annotation : annotations) {
            others.add(annotation.symbol());
            others.addAll(
                    annotation.role() == Annotation.Role.NEXT
                            ? List.of(annotation.term().symbol())
                            : List.of());
        }
        Set<Symbol> rigid = new HashSet<>(system.database());
        List<Symbol> database = session.signature().modelSymbols();
        database.removeIf(symbol -> !rigid.contains(symbol)
                && symbol.role() == Symbol.Role.DECLARED
                && (symbol.arity() == 0 || others.contains(symbol)));
        parts.add("(database " + TermPrinter.list(writer.printer.definitions(database)) + ")");
        return TermPrinter.list(parts);
    }

    private String valued(String kind, String name, int state, List<Symbol> symbols) {
        List<String> items = new ArrayList<>(List.of(kind, name));
        for (Symbol symbol : symbols) {
            Symbol copy = trace.copy(state, symbol);
            items.add("(" + symbol + " "
                    + (symbol.arity() > 0
                            ? printer.lambda(copy)
                            : printer.value(symbol.range(), trace.model().value(copy)))
                    + ")");
        }
        return TermPrinter.list(items);
    }
}
