package org.coversmt.smtlib.syntax.jsmtlib;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.jspecify.annotations.Nullable;
import tools.aqua.redistribution.org.smtlib.ICommand;
import tools.aqua.redistribution.org.smtlib.IExpr;
import tools.aqua.redistribution.org.smtlib.IPos;
import tools.aqua.redistribution.org.smtlib.ISort;
import tools.aqua.redistribution.org.smtlib.impl.Command;
import tools.aqua.redistribution.org.smtlib.sexpr.ISexpr;

/** Turns jSMTLIB's syntax tree of one command into the s-expression that the interpreter takes. */
final class TreeConverter {
    private final CommandFramer.Frame frame;
    private final int[] lineStarts;

    TreeConverter(CommandFramer.Frame frame) {
        this.frame = frame;
        String text = frame.text();
        lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
                .toArray();
    }

    SExpr command(Command command) {
        List<Object> parts = new ArrayList<>(List.of(command.commandName()));
        parts.addAll(arguments(command));
        return convert(parts, 0);
    }

    /** A rejection at an offset in the command's text. */
    Rejection place(Rejection rejection, int offset) {
        return rejection.at(line(offset), column(offset));
    }

    private List<?> arguments(Command command) {
        if (command instanceof ExtensionCommand extension) {
            return extension.arguments();
        } else if (command instanceof ICommand.Iassert assertion) {
            return List.of(assertion.expr());
        } else if (command instanceof ICommand.Ideclare_fun declaration) {
            boolean constant =
                    command.commandName().equals("declare-const") || command instanceof ICommand.Ideclare_const;
            return constant
                    ? List.of(declaration.symbol(), declaration.resultSort())
                    : List.of(declaration.symbol(), declaration.argSorts(), declaration.resultSort());
        } else if (command instanceof ICommand.Idefine_fun definition) {
            return List.of(
                    definition.symbol(), definition.parameters(), definition.resultSort(), definition.expression());
        } else if (command instanceof ICommand.Ideclare_sort declaration) {
            return List.of(declaration.sortSymbol(), declaration.arity());
        } else if (command instanceof ICommand.Idefine_sort definition) {
            return List.of(definition.sortSymbol(), definition.parameters(), definition.expression());
        } else if (command instanceof ICommand.Iset_logic logic) {
            return List.of(logic.logic());
        } else if (command instanceof ICommand.Iget_value values) {
            return List.of(values.exprs());
        } else if (command instanceof ICommand.Iget_info info) {
            return List.of(info.infoflag());
        } else if (command instanceof ICommand.Iget_option option) {
            return List.of(option.option());
        }
        return List.of();
    }

    /** Converts a node, a list of nodes or a word. It recurses no deeper than jSMTLIB's own parser just has. */
    private SExpr convert(Object node, int outerOffset) {
        int offset = node instanceof IPos.IPosable placed && placed.pos() != null
                ? placed.pos().charStart()
                : outerOffset;
        if (node instanceof ISort.IApplication sort && sort.parameters().isEmpty()) {
            return convert(sort.family(), offset);
        }
        List<?> parts = parts(node);
        if (parts == null) {
            return token(node instanceof ISort.IParameter parameter ? parameter.symbol() : node, offset);
        }
        SExpr[] items = new SExpr[parts.size()];
        for (int i = 0; i < items.length; i++) {
            items[i] = convert(parts.get(i), offset);
        }
        return SExpr.list(items, line(offset), column(offset));
    }

    /** The items of a node that is written as a list, or null if it is a token. */
    private static @Nullable List<?> parts(Object node) {
        if (node instanceof List<?> list) {
            return list;
        } else if (node instanceof IExpr.IFcnExpr application) {
            return joined(List.of(application.head()), application.args());
        } else if (node instanceof IExpr.ILet let) {
            return List.of("let", let.bindings(), let.expr());
        } else if (node instanceof IExpr.IBinding binding) {
            return List.of(binding.parameter(), binding.expr());
        } else if (node instanceof IExpr.IForall forall) {
            return List.of("forall", forall.parameters(), forall.expr());
        } else if (node instanceof IExpr.IExists exists) {
            return List.of("exists", exists.parameters(), exists.expr());
        } else if (node instanceof IExpr.IDeclaration declaration) {
            return List.of(declaration.parameter(), declaration.sort());
        } else if (node instanceof IExpr.IAttributedExpr annotated) {
            return joined(
                    List.of("!", annotated.expr()),
                    annotated.attributes().stream()
                            .flatMap(attribute -> Stream.of(attribute.keyword(), attribute.attrValue()))
                            .filter(Objects::nonNull)
                            .toList());
        } else if (node instanceof IExpr.IAsIdentifier qualified) {
            return List.of("as", qualified.head(), qualified.qualifier());
        } else if (node instanceof IExpr.IParameterizedIdentifier indexed) {
            return joined(List.of("_", indexed.headSymbol()), indexed.numerals());
        } else if (node instanceof ISort.IApplication sort) {
            return joined(List.of(sort.family()), sort.parameters());
        }
        return node instanceof ISexpr.ISeq sequence ? sequence.sexprs() : null;
    }

    private SExpr token(Object node, int offset) {
        SExpr.Type type = SExpr.Type.OTHER_LITERAL;
        String text = node.toString();
        if (node instanceof String || node instanceof IExpr.ISymbol) {
            type = text.startsWith("|") ? SExpr.Type.QUOTED_SYMBOL : SExpr.Type.SYMBOL;
            text = StringUtils.strip(text, "|");
        } else if (node instanceof IExpr.IStringLiteral string) {
            type = SExpr.Type.STRING;
            text = string.value();
        } else if (node instanceof IExpr.IKeyword) {
            type = SExpr.Type.KEYWORD;
        } else if (node instanceof IExpr.INumeral) {
            type = SExpr.Type.NUMERAL;
        } else if (node instanceof IPos.IPosable placed && placed.pos() != null) {
            text = StringUtils.substring(frame.text(), offset, placed.pos().charEnd());
            type = node instanceof IExpr.IDecimal ? SExpr.Type.DECIMAL : type;
        }
        return SExpr.token(type, text, line(offset), column(offset));
    }

    private static List<Object> joined(List<?> first, List<?> second) {
        List<Object> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }

    private int lineIndex(int offset) {
        int found = Arrays.binarySearch(lineStarts, Math.max(0, offset));
        return found >= 0 ? found : -found - 2;
    }

    private int line(int offset) {
        return frame.line() + lineIndex(offset);
    }

    private int column(int offset) {
        return offset - lineStarts[lineIndex(offset)] + (lineIndex(offset) == 0 ? frame.column() : 1);
    }
}
