package org.coversmt.smtlib.command;

import java.util.List;
import org.coversmt.session.Session;
import org.coversmt.session.options.Option;
import org.coversmt.smtlib.output.Channels;
import org.coversmt.smtlib.read.OtherSpellings;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;

/** The commands about the solver itself: its logic, options and information. */
final class OptionCommands {
    /**
     * Options of other solvers that scripts and clients set, and that ask for nothing that is not so here: those of
     * SMTInterpol and OpenSMT that choose or check interpolants, and those that make z3 print standard responses.
     */
    private static final List<String> IDLE_OPTIONS = List.of(
            ":smtlib2_compliant",
            ":model.compact",
            ":model_compress",
            ":auto_config",
            ":smt.mbqi",
            ":smt.core.minimize",
            ":sat.core.minimize",
            ":pp.max_depth",
            ":pp.min_alias_size",
            ":model.inline_def",
            ":interpolant-check-mode",
            ":simplify-interpolants",
            ":certify-interpolants",
            ":interpolation-bool-algorithm",
            ":interpolation-euf-algorithm",
            ":interpolation-lra-algorithm",
            ":interpolation-lra-factor");

    private OptionCommands() {}

    static String setLogic(Session session, SExpr call) {
        String logic = call.get(1).symbol("the name of a logic");
        if (session.isLogicSet()) {
            throw Rejection.invalid("the logic is already set; (reset) allows another");
        }
        if (session.hasBegun()) {
            throw Rejection.invalid("set-logic must come before the first declaration, assertion or check");
        }
        session.losses().setLogicUnsupported(!isSupported(logic));
        if (!isSupported(logic) && !session.settings().likeZ3()) {
            return Interpreter.UNSUPPORTED;
        }
        session.setLogic(logic);
        return Interpreter.SUCCESS;
    }

    /** Arrays, functions, bit-vectors, datatypes and arithmetic in any combination. yosys names the one that has none of them QF_. */
    private static boolean isSupported(String logic) {
        String rest = logic;
        for (String part : List.of("QF_", "AX", "A", "UF", "BV", "DT", "BV")) {
            rest = rest.startsWith(part) ? rest.substring(part.length()) : rest;
        }
        return List.of("", "IDL", "RDL", "LIA", "LRA", "LIRA", "NIA", "NRA", "NIRA")
                        .contains(rest)
                || logic.equals("HORN")
                || OtherSpellings.isEveryLogic(logic);
    }

    static String setOption(Session session, Channels channels, SExpr call) {
        String keyword = keyword(call.get(1));
        Option option = Option.find(keyword);
        if (option == null) {
            return IDLE_OPTIONS.contains(keyword) || session.settings().likeZ3()
                    ? Interpreter.SUCCESS
                    : Interpreter.UNSUPPORTED;
        }
        if (call.size() < 3) {
            throw Rejection.invalid("the option " + keyword + " needs a value");
        }
        SExpr value = call.get(2);
        long number =
                switch (option.type) {
                    case BOOL -> truthValue(value) ? 1 : 0;
                    case NUMERAL -> value.numeral("a numeral");
                    case CHOICE -> {
                        if (!value.isSymbol() || !option.words().contains(value.text())) {
                            throw value.expected("one of " + String.join(", ", option.words()));
                        }
                        yield option.words().indexOf(value.text());
                    }
                    case STRING -> {
                        channels.open(string(value));
                        yield 0;
                    }
                };
        if (option == Option.PRODUCE_PROOFS && number == 1) {
            session.noteProofsRequested();
            return Interpreter.UNSUPPORTED;
        }
        if (option.earlyOnly
                && session.hasBegun()
                && number != session.options().number(option)) {
            throw Rejection.invalid(
                    "the option " + keyword + " must be set before the first declaration, assertion or check");
        }
        session.options().set(option, value.text(), number);
        return Interpreter.SUCCESS;
    }

    static String getOption(Session session, SExpr call) {
        Option option = Option.find(keyword(call.get(1)));
        if (option == null) {
            return Interpreter.UNSUPPORTED;
        }
        String text = session.options().text(option);
        return option.type == Option.Type.STRING ? Spelling.string(text) : text;
    }

    /** Nothing is kept: in particular, {@code :status} can have no effect on an answer. */
    static String setInfo(SExpr call) {
        keyword(call.get(1));
        return Interpreter.SUCCESS;
    }

    static String getInfo(Session session, Totals totals, SExpr call) {
        String flag = keyword(call.get(1));
        return switch (flag) {
            case ":name" -> info(flag, Spelling.string(Product.NAME));
            case ":version" -> info(flag, Spelling.string(Product.version()));
            case ":authors" -> info(flag, Spelling.string(Product.AUTHORS));
            case ":error-behavior" -> info(flag, "continued-execution");
            case ":assertion-stack-levels" ->
                info(flag, String.valueOf(session.stack().depth()));
            case ":all-statistics" -> totals.describe(session.workspace());
            case ":reason-unknown" -> {
                String reason = session.answers().reasonUnknown();
                if (reason == null) {
                    throw Rejection.invalid(
                            "this needs a check that answered unknown, with no change to the assertions or declarations since");
                }
                yield info(
                        flag,
                        reason.contains(" ") || session.answers().safety() != null ? Spelling.string(reason) : reason);
            }
            default -> Interpreter.UNSUPPORTED;
        };
    }

    static String echo(SExpr call) {
        return Spelling.string(string(call.get(1)));
    }

    private static String info(String flag, String value) {
        return "(" + flag + " " + value + ")";
    }

    private static String keyword(SExpr expression) {
        if (expression.type() != SExpr.Type.KEYWORD) {
            throw expression.expected("a keyword, which begins with a colon");
        }
        return expression.text();
    }

    private static String string(SExpr expression) {
        if (expression.type() != SExpr.Type.STRING) {
            throw expression.expected("a string");
        }
        return expression.text();
    }

    private static boolean truthValue(SExpr value) {
        // OpenSMT's scripts write 1 and 0.
        boolean numeric = value.type() == SExpr.Type.NUMERAL;
        if (numeric ? value.numeral("true or false") > 1 : !value.is("true") && !value.is("false")) {
            throw value.expected("true or false");
        }
        return numeric ? value.numeral("true or false") == 1 : value.is("true");
    }
}
