package org.coversmt.smtlib.command;

import java.util.Set;
import org.coversmt.support.Suggestions;
import org.jspecify.annotations.Nullable;

/** What a command does to the problem. That decides what becomes of its terms, and what is lost if it fails. */
enum Effect {
    /** It introduces the name that is its first argument. */
    DECLARES,
    /** It introduces the name at the head of each item of its first argument. */
    DEFINES_SEVERAL,
    /** It introduces sorts, constructors and selectors. */
    DECLARES_DATATYPES,
    /** It constrains the problem. */
    ASSERTS,
    /** It adds something else, such as an objective. */
    ADDS,
    /** It asks for an answer, and the terms that it makes are released when it ends. */
    ASKS,
    /** It asks for an answer, and the solver keeps the terms that it makes. */
    CHECKS,
    /** It makes no terms, and asks nothing about the problem. */
    NONE;

    /** Commands of other solvers and later standards that constrain the problem. */
    private static final Set<String> FOREIGN_ASSERTIONS = Set.of(
            "assert-not",
            "assert-rewrite",
            "assert-reduction",
            "assert-propagation",
            "constraint",
            "assume",
            "inv-constraint",
            "include",
            "declare-heap",
            "add-rule");

    private static final Set<String> FOREIGN_DECLARATIONS = Set.of("define", "synth-fun", "synth-inv");

    /** The effect of a name that is none of our commands, if it is no slip for one and adds to the problem elsewhere. */
    static @Nullable Effect ofForeign(String name) {
        if (name.equals("declare-codatatype") || name.equals("declare-codatatypes")) {
            return DECLARES_DATATYPES;
        }
        if (Command.words().stream().anyMatch(ours -> ours.equals(name) || Suggestions.isSlip(name, ours))) {
            return null;
        }
        if (FOREIGN_ASSERTIONS.contains(name)) {
            return ASSERTS;
        }
        boolean declares =
                FOREIGN_DECLARATIONS.contains(name) || name.startsWith("declare-") || name.startsWith("define-");
        return declares ? DECLARES : name.startsWith("assert-") ? ADDS : null;
    }

    /** The effect that the author of a command meant, also where its name is foreign or misspelt; null if there is no telling. */
    static @Nullable Effect meantBy(String name) {
        Command own = Command.find(name);
        Effect effect = own == null ? ofForeign(name) : own.effect;
        for (Command command : Command.values()) {
            effect = effect == null && Suggestions.isSlip(name, command.word()) ? command.effect : effect;
        }
        return effect;
    }

    boolean introducesNames() {
        return this == DECLARES || this == DEFINES_SEVERAL || this == DECLARES_DATATYPES;
    }

    /** Whether its terms stay if it succeeds, and its refusal weakens later answers. */
    boolean extendsProblem() {
        return introducesNames() || this == ASSERTS || this == ADDS;
    }

    boolean isQuestion() {
        return this == ASKS || this == CHECKS;
    }
}
