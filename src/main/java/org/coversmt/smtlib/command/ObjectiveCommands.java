package org.coversmt.smtlib.command;

import java.util.StringJoiner;
import org.coversmt.number.Rational;
import org.coversmt.optimize.Objective;
import org.coversmt.optimize.Optimum;
import org.coversmt.session.Session;
import org.coversmt.smtlib.print.Naming;
import org.coversmt.smtlib.read.TermReader;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;

/** z3's commands for optimization. */
final class ObjectiveCommands {
    private ObjectiveCommands() {}

    static String addObjective(Session session, SExpr call, boolean maximizes) {
        if (call.size() > 2 && !(call.size() == 4 && call.get(2).is(":id"))) {
            throw call.get(2).expected(":id and a name");
        }
        session.addObjective(
                new Objective(
                        new TermReader(session).read(call.get(1)),
                        maximizes,
                        call.get(1).toString()),
                null);
        return Interpreter.SUCCESS;
    }

    static String assertSoft(Session session, SExpr call) {
        Arithmetic arithmetic = session.terms().arithmetic();
        Term weight = arithmetic.numeral(Rational.ONE, Sort.INT);
        String group = "";
        for (int i = 2; i < call.size(); i += 2) {
            if (i + 1 == call.size()
                    || !(call.get(i).is(":weight") || call.get(i).is(":id"))) {
                throw call.get(i).expected(":weight and a number, or :id and a name");
            }
            if (call.get(i).is(":id")) {
                group = call.get(i + 1).toString();
            } else {
                weight = new TermReader(session).read(call.get(i + 1));
            }
        }
        if (!weight.isNumeral()) {
            throw Rejection.invalid("a weight must be a constant number");
        }
        Term cost = session.terms()
                .ite(
                        new TermReader(session).formula(call.get(1)),
                        arithmetic.numeral(Rational.ZERO, weight.sort()),
                        weight);
        session.addObjective(new Objective(cost, false, group), group);
        return Interpreter.SUCCESS;
    }

    static String getObjectives(Session session) {
        StringJoiner text = new StringJoiner(" ", "(", ")").add("objectives");
        for (Optimum optimum : session.answers().optima()) {
            text.add("(" + optimum.objective().name() + " " + value(Naming.of(session), optimum) + ")");
        }
        return text.toString();
    }

    /** As z3 writes it: a whole number has no point, unless it stands beside an epsilon. */
    private static String value(Naming naming, Optimum optimum) {
        boolean maximizes = optimum.objective().maximizes();
        Rational bound = optimum.bound();
        if (bound == null) {
            return maximizes ? "oo" : "(* (- 1) oo)";
        }
        if (optimum.attained()) {
            return naming.value(bound, bound.isInteger() ? Sort.INT : Sort.REAL);
        }
        String epsilon = !maximizes ? "epsilon" : bound.isZero() ? "(* (- 1) epsilon)" : "(* (- 1.0) epsilon)";
        return bound.isZero() ? epsilon : "(+ " + naming.value(bound, Sort.REAL) + " " + epsilon + ")";
    }
}
