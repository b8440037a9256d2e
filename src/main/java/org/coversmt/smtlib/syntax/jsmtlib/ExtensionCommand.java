package org.coversmt.smtlib.syntax.jsmtlib;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.aqua.redistribution.org.smtlib.IExpr;
import tools.aqua.redistribution.org.smtlib.IParser;
import tools.aqua.redistribution.org.smtlib.IResponse;
import tools.aqua.redistribution.org.smtlib.ISolver;
import tools.aqua.redistribution.org.smtlib.IVisitor;
import tools.aqua.redistribution.org.smtlib.impl.Command;
import tools.aqua.redistribution.org.smtlib.sexpr.Parser;

/**
 * The commands that jSMTLIB lacks or reads too narrowly. jSMTLIB gets this class from its command finder and calls
 * {@link #parse} by reflection, which is why both are public.
 */
public final class ExtensionCommand extends Command {
    /** The commands that jSMTLIB reads in all their forms. Every other one of ours is an extension. */
    static final Set<String> NATIVE = Set.of(
            "set-logic",
            "get-option",
            "get-info",
            "define-sort",
            "declare-const",
            "declare-fun",
            "define-fun",
            "assert",
            "get-value",
            "get-assignment",
            "get-assertions",
            "get-unsat-core",
            "get-proof",
            "reset-assertions",
            "reset",
            "exit");

    private final String name;
    private final List<Object> arguments;

    private ExtensionCommand(String name, List<Object> arguments) {
        this.name = name;
        this.arguments = arguments;
    }

    /** Reads the arguments: terms and sorts by jSMTLIB's grammar for them, anything else as an s-expression. */
    public static @Nullable ExtensionCommand parse(Parser parser) throws IParser.ParserException {
        String name = parser.commandName.value();
        List<Object> arguments = new ArrayList<>();
        while (!parser.isRP()) {
            boolean afterKeyword = arguments.size() == 1 && arguments.get(0) instanceof IExpr.IKeyword;
            boolean atKeyword = parser.peekToken() instanceof IExpr.IKeyword;
            Object argument =
                    switch (afterKeyword || atKeyword ? "" : name) {
                        case "get-cover",
                                "get-completion-qe",
                                "get-qe",
                                "simplify",
                                "check-sat",
                                "check-invariant",
                                "check-finish",
                                "get-finishing-states" -> parser.parseExpr();
                        case "check-sat-assuming" -> terms(parser);
                        case "define-const" ->
                            arguments.isEmpty()
                                    ? parser.parseSymbol()
                                    : arguments.size() == 1 ? parser.parseSort(null) : parser.parseExpr();
                        default -> parser.parseSexpr();
                    };
            // The parser has logged an error.
            if (argument == null) {
                return null;
            }
            arguments.add(argument);
        }
        return new ExtensionCommand(name, arguments);
    }

    private static @Nullable List<Object> terms(Parser parser) throws IParser.ParserException {
        if (parser.parseLP() == null) {
            return null;
        }
        List<Object> terms = new ArrayList<>();
        while (!parser.isRP()) {
            Object term = parser.parseExpr();
            if (term == null) {
                return null;
            }
            terms.add(term);
        }
        parser.parseRP();
        return terms;
    }

    List<Object> arguments() {
        return arguments;
    }

    @Override
    public String commandName() {
        return name;
    }

    @Override
    public IResponse execute(ISolver solver) {
        throw new UnsupportedOperationException("commands are run by coversmt's interpreter, not by a jSMTLIB solver");
    }

    @Override
    public <T> T accept(IVisitor<T> visitor) throws IVisitor.VisitorException {
        return visitor.visit(this);
    }
}
