package org.coversmt.smtlib.syntax.jsmtlib;

import java.util.ArrayList;
import java.util.List;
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
    /** Commands of ours, and of SMT-LIB 2.6, that jSMTLIB does not know; then those of which it rejects valid forms. */
    static final List<String> NAMES = List.of(
            "declare-rel",
            "declare-var",
            "rule",
            "query",
            "get-cover",
            "get-completion-qe",
            "get-projection",
            "get-qe",
            "simplify",
            "get-qe-disjunct",
            "apply",
            "get-abduct",
            "check-sat-using",
            "eval",
            "labels",
            "block-model",
            "block-model-values",
            "minimize",
            "maximize",
            "assert-soft",
            "get-objectives",
            "forget-refused",
            "get-interpolant",
            "get-interpol",
            "check-sat",
            "declare-sort",
            "get-interpolants",
            "check-safety",
            "get-invariant",
            "get-trace",
            "help",
            "declare-datatype",
            "declare-datatypes",
            "define-const",
            "define-fun-rec",
            "define-funs-rec",
            "get-unsat-assumptions",
            "check-sat-assuming",
            "push",
            "pop",
            "set-option",
            "set-info",
            "echo",
            "get-model");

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
                        case "get-cover", "get-completion-qe", "get-qe", "simplify", "check-sat" -> parser.parseExpr();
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
