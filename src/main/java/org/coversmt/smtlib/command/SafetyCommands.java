package org.coversmt.smtlib.command;

import java.util.stream.Collectors;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.horn.HornResult;
import org.coversmt.session.Losses;
import org.coversmt.session.Session;
import org.coversmt.session.query.Finishing;
import org.coversmt.session.query.Safety;
import org.coversmt.smtlib.output.Channels;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.print.TraceTables;
import org.coversmt.smtlib.print.TraceTerms;
import org.coversmt.smtlib.read.TermReader;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;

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

    static String checkInvariant(Session session, Totals totals, SExpr call) {
        totals.safetyChecks++;
        SafetyResult result = Safety.checkInvariant(session, new TermReader(session).formula(call.get(1)));
        return result.isSafe() ? "holds" : result instanceof SafetyResult.Unsafe ? "fails" : "unknown";
    }

    static String checkFinish(Session session, Channels channels, Totals totals, SExpr call) {
        totals.safetyChecks++;
        Finishing.Answer answer = new Finishing(session, null).check(new TermReader(session).formula(call.get(1)));
        session.answers().setSafety(answer.doubt());
        Interpreter.warn(session, channels, answer.warning());
        return answer.word();
    }

    static String getFinishingStates(Session session, Totals totals, SExpr call) {
        totals.safetyChecks++;
        return TermPrinter.of(session)
                .print(new Finishing(session, null).states(new TermReader(session).formula(call.get(1))));
    }

    static String getDeadSteps(Session session, Totals totals) {
        totals.safetyChecks++;
        return TermPrinter.list(new Finishing(session, null)
                .deadSteps().stream().map(Spelling::symbol).toList());
    }

    static String getInvariant(Session session) {
        SafetyResult result = session.answers().safety();
        if (result == null || !result.isSafe()) {
            throw missing("safe");
        }
        return TermPrinter.of(session).invariant(Safety.invariant(session, result, true));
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
            return TraceTables.lines(unsafe.trace(), session.workspace().axioms()).stream()
                    .map(Spelling::comment)
                    .collect(Collectors.joining("\n"));
        }
        return TraceTerms.of(session, unsafe.trace());
    }

    private static Rejection missing(String verdict) {
        return Rejection.invalid("this needs a check-safety that answered " + verdict
                + (verdict.equals("unsafe") ? " or a check-finish that answered fails" : "")
                + ", with no change to the assertions or declarations since");
    }
}
