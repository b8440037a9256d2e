package org.coversmt.smtlib.command;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.coversmt.smtlib.read.OtherSpellings;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Suggestions;
import org.jspecify.annotations.Nullable;

/** The table of commands. Checking, help and completion all read it; {@link Interpreter} has the handler of each. */
public enum Command {
    SET_LOGIC(Effect.NONE, 1, 1, "LOGIC"),
    SET_OPTION(Effect.NONE, 1, 2, ":OPTION VALUE"),
    GET_OPTION(Effect.NONE, 1, 1, ":OPTION"),
    SET_INFO(Effect.NONE, 1, 2, ":KEYWORD [VALUE]"),
    GET_INFO(Effect.NONE, 1, 1, ":FLAG"),
    DECLARE_SORT(Effect.DECLARES, 1, 2, "NAME ARITY"),
    DECLARE_SORT_PARAMETER(Effect.DECLARES, 1, 1, "NAME"),
    DEFINE_SORT(Effect.DECLARES, 3, 3, "NAME (PARAMETER ...) SORT"),
    DECLARE_DATATYPE(Effect.DECLARES_DATATYPES, 2, 2, "NAME ((CONSTRUCTOR (FIELD SORT) ...) ...)"),
    DECLARE_DATATYPES(Effect.DECLARES_DATATYPES, 2, 2, "((NAME ARITY) ...) (((CONSTRUCTOR (FIELD SORT) ...) ...) ...)"),
    DECLARE_CONST(Effect.DECLARES, 2, 2, "NAME SORT"),
    DECLARE_FUN(Effect.DECLARES, 3, 3, "NAME (SORT ...) SORT"),
    DEFINE_CONST(Effect.DECLARES, 3, 3, "NAME SORT TERM"),
    DEFINE_FUN(Effect.DECLARES, 4, 4, "NAME ((PARAMETER SORT) ...) SORT TERM"),
    DEFINE_FUN_REC(Effect.DECLARES, 4, 4, "NAME ((PARAMETER SORT) ...) SORT TERM"),
    DEFINE_FUNS_REC(Effect.DEFINES_SEVERAL, 2, 2, "(DECLARATION ...) (TERM ...)"),
    ASSERT(Effect.ASSERTS, 1, 1, "TERM"),
    PUSH(Effect.NONE, 0, 1, "[LEVELS]"),
    POP(Effect.NONE, 0, 1, "[LEVELS]"),
    CHECK_SAT(Effect.CHECKS, 0, Integer.MAX_VALUE, "[LITERAL ...]"),
    CHECK_SAT_ASSUMING(Effect.CHECKS, 1, 1, "(TERM ...)"),
    CHECK_SAT_USING(Effect.CHECKS, 1, Integer.MAX_VALUE, "TACTIC"),
    GET_MODEL(Effect.ASKS, 0, 0, ""),
    GET_VALUE(Effect.ASKS, 1, 1, "(TERM ...)"),
    EVAL(Effect.ASKS, 1, Integer.MAX_VALUE, "TERM"),
    LABELS(Effect.ASKS, 0, 0, ""),
    BLOCK_MODEL(Effect.ASSERTS, 0, 1, ":literals | :values"),
    BLOCK_MODEL_VALUES(Effect.ASSERTS, 1, 1, "(TERM ...)"),
    MINIMIZE(Effect.ADDS, 1, 3, "TERM"),
    MAXIMIZE(Effect.ADDS, 1, 3, "TERM"),
    ASSERT_SOFT(Effect.ADDS, 1, 5, "TERM [:weight NUMBER] [:id NAME]"),
    GET_OBJECTIVES(Effect.ASKS, 0, 0, ""),
    GET_ASSIGNMENT(Effect.ASKS, 0, 0, ""),
    GET_ASSERTIONS(Effect.CHECKS, 0, 0, ""),
    GET_UNSAT_CORE(Effect.CHECKS, 0, 0, ""),
    GET_UNSAT_ASSUMPTIONS(Effect.CHECKS, 0, 0, ""),
    GET_PROOF(Effect.CHECKS, 0, 0, ""),
    GET_COVER(Effect.ASKS, 1, 4, "TERM | :eliminate (SYMBOL ...) | :keep (SYMBOL ...) [:given TERM]"),
    GET_PROJECTION(Effect.ASKS, 2, 2, ":eliminate (SYMBOL ...) | :keep (SYMBOL ...)"),
    GET_COMPLETION_QE(Effect.ASKS, 1, 1, "TERM"),
    GET_QE(Effect.ASKS, 1, 3, "TERM [:given TERM]"),
    SIMPLIFY(Effect.ASKS, 1, 3, "TERM [:given TERM]"),
    GET_QE_DISJUNCT(Effect.ASKS, 1, 1, "TERM"),
    APPLY(Effect.ASKS, 1, Integer.MAX_VALUE, "TACTIC"),
    GET_ABDUCT(Effect.ASKS, 2, 4, "NAME GOAL [:keep (SYMBOL ...) | :eliminate (SYMBOL ...)]"),
    GET_ABDUCT_NEXT(Effect.ASKS, 0, 0, ""),
    GET_INTERPOLANT(Effect.ASKS, 1, 2, "TERM TERM | NAME TERM | (GROUP ...)"),
    GET_INTERPOLANTS(Effect.ASKS, 2, Integer.MAX_VALUE, "PART PART ..."),
    DECLARE_REL(Effect.DECLARES, 2, Integer.MAX_VALUE, "NAME (SORT ...)"),
    DECLARE_VAR(Effect.DECLARES, 2, 2, "NAME SORT"),
    RULE(Effect.ASSERTS, 1, 3, "TERM [NAME [BOUND]]"),
    QUERY(Effect.ASKS, 1, Integer.MAX_VALUE, "RELATION | TERM"),
    CHECK_SAFETY(Effect.ASKS, 0, 1, "[PROPERTY]"),
    CHECK_INVARIANT(Effect.ASKS, 1, 1, "TERM"),
    CHECK_FINISH(Effect.ASKS, 1, 1, "GOAL"),
    GET_FINISHING_STATES(Effect.ASKS, 1, 1, "GOAL"),
    GET_DEAD_STEPS(Effect.ASKS, 0, 0, ""),
    GET_INVARIANT(Effect.ASKS, 0, 0, ""),
    GET_TRACE(Effect.ASKS, 0, 1, "[:tables]"),
    ECHO(Effect.NONE, 1, 1, "STRING"),
    HELP(Effect.NONE, 0, 1, "[COMMAND | options | :OPTION]"),
    FORGET_REFUSED(Effect.NONE, 0, 0, ""),
    RESET_ASSERTIONS(Effect.NONE, 0, 0, ""),
    RESET(Effect.NONE, 0, 0, ""),
    EXIT(Effect.NONE, 0, 0, "");

    private static final Map<String, Command> BY_WORD = byWord();

    final Effect effect;

    private final int leastArguments;
    private final int mostArguments;
    private final String arguments;

    Command(Effect effect, int leastArguments, int mostArguments, String arguments) {
        this.effect = effect;

        this.leastArguments = leastArguments;
        this.mostArguments = mostArguments;
        this.arguments = arguments;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String syntax() {
        return "(" + word() + (arguments.isEmpty() ? "" : " ") + arguments + ")";
    }

    public static Set<String> words() {
        return BY_WORD.keySet();
    }

    static @Nullable Command find(String name) {
        return BY_WORD.get(OtherSpellings.command(name));
    }

    static Command named(SExpr name) {
        Command command = find(name.symbol("the name of a command"));
        if (command == null && Effect.ofForeign(name.text()) != null) {
            throw name.unsupported("the command " + name + " is not supported");
        }
        if (command == null) {
            throw name.invalid("unknown command " + name + Suggestions.hint(name.text(), words()));
        }
        return command;
    }

    /** The command that an expression calls, which has a number of arguments that it takes. */
    static Command of(SExpr expression) {
        if (expression.size() == 0) {
            throw expression.expected("a command");
        }
        Command command = named(expression.get(0));
        if (expression.size() - 1 < command.leastArguments || expression.size() - 1 > command.mostArguments) {
            throw expression.invalid("wrong number of arguments; expected " + command.syntax());
        }
        return command;
    }

    private static Map<String, Command> byWord() {
        Map<String, Command> commands = new LinkedHashMap<>();
        for (Command command : values()) {
            commands.put(command.word(), command);
        }
        return Collections.unmodifiableMap(commands);
    }
}
