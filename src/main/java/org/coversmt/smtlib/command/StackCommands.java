package org.coversmt.smtlib.command;

import org.coversmt.session.Session;
import org.coversmt.session.options.Option;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.read.Attributes;
import org.coversmt.smtlib.read.TermReader;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.term.Term;

/** The commands that change or show the assertion stack. */
final class StackCommands {
    private StackCommands() {}

    static String assertFormula(Session session, SExpr call) {
        SExpr written = call.get(1);
        TermReader reader = new TermReader(session);
        Term formula = reader.formula(written);
        session.assertFormula(
                formula,
                Attributes.topValue(written, ":named"),
                reader.identifiers().hiddenMentions(),
                written);
        String group = Attributes.topValue(written, ":interpolation-group");
        if (group != null) {
            session.notes().putLastIn(group);
        }
        return Interpreter.SUCCESS;
    }

    static String pushOrPop(Session session, SExpr call, boolean push) {
        long count = call.size() == 1 ? 1 : call.get(1).numeral("a number of levels");
        if (push) {
            session.push(count);
        } else {
            session.pop(count);
        }
        return Interpreter.SUCCESS;
    }

    static String resetAssertions(Session session) {
        session.resetAssertions();
        return Interpreter.SUCCESS;
    }

    static String getAssertions(Session session) {
        session.options().require(Option.PRODUCE_ASSERTIONS);
        return TermPrinter.list(session.notes().texts());
    }

    static String forgetRefused(Session session) {
        session.losses().forgetAll();
        return Interpreter.SUCCESS;
    }
}
