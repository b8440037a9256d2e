package org.coversmt.smtlib.command;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.evidence.horn.HornResult;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.session.Session;
import org.coversmt.session.names.Definition;
import org.coversmt.session.options.Option;
import org.coversmt.session.query.Checks;
import org.coversmt.session.query.Interpretation;
import org.coversmt.smtlib.output.Channels;
import org.coversmt.smtlib.print.ModelPrinter;
import org.coversmt.smtlib.print.Naming;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.read.TermReader;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.solver.stack.Assertion;
import org.coversmt.solver.stack.Verdict;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;

/** {@code check-sat}, and the commands that ask for the evidence of its answer. */
final class CheckCommands {
    private CheckCommands() {}

    /** {@code check-sat}, also with assumptions or a tactic. */
    static String checkSat(Session session, Channels channels, Totals totals, SExpr call) {
        Checks checks = new Checks(session);
        List<Term> assumptions = new ArrayList<>();
        List<SExpr> asWritten =
                switch (call.get(0).text()) {
                    case "check-sat" -> call.items().subList(1, call.size());
                    // No tactic can change a verdict.
                    case "check-sat-using" -> List.of();
                    default -> call.get(1).listItems("a list of assumptions");
                };
        int mark = session.terms().mark();
        try {
            for (SExpr written : asWritten) {
                Term formula = new TermReader(session).formula(written);
                try {
                    assumptions.add(checks.assumption(formula));
                } catch (Rejection rejection) {
                    throw rejection.at(written.line(), written.column());
                }
            }
        } catch (Rejection | LimitReached failure) {
            session.terms().release(mark);
            throw failure;
        }
        totals.checks++;
        boolean byTactic =
                call.startsWith("check-sat-using") && call.parts().stream().anyMatch(part -> part.is("horn"));
        Verdict.Status status = checks.check(assumptions, byTactic);
        session.answers().setWrittenAssumptions(asWritten);
        Interpreter.warn(session, channels, session.answers().warning());
        return status.word();
    }

    static String getModel(Session session) {
        HornResult.Solved solved = session.answers().solved();
        if (solved != null) {
            return HornCommands.model(session, solved);
        }
        if (session.answers().horn() == null) {
            session.options().require(Option.PRODUCE_MODELS);
        }
        Checks checks = new Checks(session);
        Model model = checks.interpretation().model();
        Naming naming = Naming.of(session);
        List<Symbol> symbols = new ArrayList<>();
        for (Symbol symbol : checks.definedBy(model)) {
            if (symbol.role() != Symbol.Role.OPERATOR || !naming.isTaken(naming.declared(symbol))) {
                symbols.add(symbol);
            }
        }
        return TermPrinter.list(new ModelPrinter(model, naming).definitions(symbols));
    }

    static String getValue(Session session, SExpr call) {
        session.options().require(Option.PRODUCE_MODELS);
        Interpretation model = new Checks(session).interpretation();
        Evaluator evaluator = new Evaluator(model.model());
        if (call.get(1).size() == 0) {
            throw call.get(1).expected("a list of one or more terms");
        }
        List<String> pairs = new ArrayList<>();
        for (SExpr written : call.get(1).items()) {
            pairs.add("(" + written + " " + value(session, model, evaluator, written) + ")");
        }
        return TermPrinter.list(pairs);
    }

    /** As in z3, it needs no option. Every model is complete, so {@code :completion} has no effect. */
    static String eval(Session session, SExpr call) {
        Interpretation model = new Checks(session).interpretation();
        return value(session, model, new Evaluator(model.model()), call.get(1));
    }

    private static String value(Session session, Interpretation model, Evaluator evaluator, SExpr written) {
        ModelPrinter printer = new ModelPrinter(model.model(), Naming.of(session));
        Symbol function = written.isSymbol() ? session.signature().symbol(written.text()) : null;
        if (function != null
                && function.arity() > 0
                && session.answers().solved() == null
                && !session.signature().isOverloaded(function.name())) {
            return printer.lambda(function);
        }
        TermReader reader = new TermReader(session);
        Map<Term, Integer> abstractValues = reader.identifiers().allowAbstractValues();
        Term term = reader.read(written);
        try {
            term = model.evaluable(session, term);
        } catch (Rejection rejection) {
            throw rejection.at(written.line(), written.column());
        }
        for (Map.Entry<Term, Integer> value : abstractValues.entrySet()) {
            evaluator.bind(value.getKey(), value.getValue());
        }
        return printer.value(term.sort(), evaluator.value(term));
    }

    static String getAssignment(Session session) {
        session.options().require(Option.PRODUCE_ASSIGNMENTS);
        Evaluator evaluator = new Evaluator(session.answers().model());
        Set<String> asserted = new HashSet<>();
        for (Assertion assertion : session.stack().assertions()) {
            asserted.add(assertion.name());
        }
        List<String> pairs = new ArrayList<>();
        for (Definition label : session.signature().all(Definition.class)) {
            // A quantified formula is listed only if it is asserted, for then it is known to be true.
            if (label.isLabel()
                    && label.body().isBool()
                    && (!label.body().hasQuantifier() || asserted.contains(label.name()))) {
                boolean holds = label.body().hasQuantifier()
                        || evaluator.holds(session.terms().adopt(label.body()));
                pairs.add("(" + Spelling.symbol(label.name()) + " " + holds + ")");
            }
        }
        return TermPrinter.list(pairs);
    }

    static String getUnsatCore(Session session) {
        session.options().require(Option.PRODUCE_UNSAT_CORES);
        List<String> names = new ArrayList<>();
        for (String name : new Checks(session).core()) {
            names.add(Spelling.symbol(name));
        }
        return TermPrinter.list(names);
    }

    static String getUnsatAssumptions(Session session) {
        session.options().require(Option.PRODUCE_UNSAT_ASSUMPTIONS);
        List<String> texts = new ArrayList<>();
        for (Object written : new Checks(session).failedAmong(session.answers().writtenAssumptions())) {
            texts.add(written.toString());
        }
        return TermPrinter.list(texts);
    }
}
