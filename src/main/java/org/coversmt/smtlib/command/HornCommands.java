package org.coversmt.smtlib.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.evidence.horn.HornResult;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Macro;
import org.coversmt.session.Session;
import org.coversmt.smtlib.print.ModelPrinter;
import org.coversmt.smtlib.print.Naming;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.read.Attributes;
import org.coversmt.smtlib.read.Identifiers;
import org.coversmt.smtlib.read.SortReader;
import org.coversmt.smtlib.read.TermReader;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Spelling;
import org.coversmt.system.horn.Clause;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** z3's commands for rules, and the evidence of Horn clauses. */
final class HornCommands {
    private HornCommands() {}

    /** What follows the sorts chooses a representation in z3, and has no effect. */
    static String declareRelation(Session session, SExpr call) {
        SortReader sorts = new SortReader(session);
        List<Sort> domain = call.get(2).listItems("a list of argument sorts").stream()
                .map(sorts::read)
                .toList();
        session.horn().markRelation(session.declareFunction(Identifiers.newName(call.get(1)), domain, Sort.BOOL));
        return Interpreter.SUCCESS;
    }

    static String declareVariable(Session session, SExpr call) {
        session.horn()
                .markVariable(session.declareFunction(
                        Identifiers.newName(call.get(1)), List.of(), new SortReader(session).read(call.get(2))));
        return Interpreter.SUCCESS;
    }

    static String rule(Session session, SExpr call) {
        if (call.size() > 3) {
            // The bound is for z3's bounded search, and no part of what the rule means.
            call.get(3).numeral("a bound");
        }
        String name = call.size() >= 3
                ? call.get(2).symbol("the name of a rule")
                : Attributes.topValue(call.get(1), ":named");
        session.horn().addRule(new TermReader(session).formula(call.get(1)), name);
        return Interpreter.SUCCESS;
    }

    /** As in z3, {@code sat} means that the query is derived. */
    static String query(Session session, Totals totals, SExpr call) {
        TermFactory terms = session.terms();
        Symbol relation =
                call.get(1).isSymbol() ? session.signature().symbol(call.get(1).text()) : null;
        List<Term> any = relation == null
                ? List.of()
                : relation.domain().stream()
                        .map(sort -> terms.variable("x", sort))
                        .toList();
        Term goal = relation == null || any.isEmpty()
                ? new TermReader(session).formula(call.get(1))
                : terms.quantify(Kind.EXISTS, any, terms.apply(relation, any.toArray(new Term[0])));
        boolean showsEvidence = false;
        for (int i = 2; i < call.size(); i += 2) {
            if (call.get(i).type() != SExpr.Type.KEYWORD || i + 1 == call.size()) {
                throw call.get(i).expected("a keyword and its value");
            }
            showsEvidence |= call.get(i).text().matches(":print[-_](certificate|answer)")
                    && call.get(i + 1).is("true");
        }
        totals.checks++;
        HornResult result = session.horn().query(goal);
        if (result instanceof HornResult.Refuted refuted) {
            return showsEvidence ? "sat\n" + derivation(session, refuted, false) : "sat";
        }
        return result instanceof HornResult.Solved solved
                ? (showsEvidence ? "unsat\n" + model(session, solved) : "unsat")
                : "unknown";
    }

    /** The solution is the last answer of the session. */
    static String model(Session session, HornResult.Solved solved) {
        Map<Symbol, Macro> solution = session.answers().solution(session.workspace());
        TermPrinter printer = TermPrinter.of(session);
        return TermPrinter.list(solved.problem().predicates().stream()
                .map(predicate -> printer.definition(
                        predicate,
                        Objects.requireNonNull(solution.get(predicate)).adopted(session.terms())))
                .toList());
    }

    /** The facts as one list, or {@code forPeople} as a comment line each. */
    static String derivation(Session session, HornResult.Refuted refuted, boolean forPeople) {
        ModelPrinter printer = new ModelPrinter(refuted.model(), Naming.of(session));
        Evaluator values = new Evaluator(refuted.model());
        List<String> parts = new ArrayList<>();
        for (HornResult.Fact fact : refuted.facts()) {
            Term atom = session.terms().adopt(fact.atom());
            List<String> words = new ArrayList<>(
                    List.of(atom.isFalse() ? "false" : atom.symbol().toString()));
            atom.args().forEach(argument -> words.add(printer.value(argument.sort(), values.value(argument))));
            String premises = TermPrinter.list(fact.premises().stream()
                    .map(premise -> String.valueOf(premise + 1))
                    .toList());
            parts.add("(" + (parts.size() + 1) + " " + (atom.arity() == 0 ? words.get(0) : TermPrinter.list(words))
                    + (fact.clause() == null
                            ? " :repeat " + premises + " :times " + fact.times()
                            : " :clause " + label(fact.clause()) + " :premises " + premises)
                    + ")");
        }
        if (refuted.readsDatabase()) {
            List<Symbol> database = session.signature().modelSymbols();
            database.removeIf(symbol -> refuted.problem().predicates().contains(symbol)
                    || session.horn().isVariable(symbol));
            parts.add("(database " + TermPrinter.list(printer.definitions(database)) + ")");
        }
        return forPeople
                ? "; "
                        + String.join(
                                "\n; ",
                                parts.stream()
                                        .map(part -> part.replace('\n', ' '))
                                        .toList())
                : TermPrinter.list(parts);
    }

    private static String label(Clause clause) {
        return StringUtils.isNumeric(clause.name()) ? clause.name() : Spelling.symbol(clause.name());
    }
}
