package org.coversmt.format.pnml;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.number.Rational;
import org.coversmt.term.Kind;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;

/** Writes formulas and values in the syntax of a net's guards. */
final class GuardWriter {
    /** A text, and how tightly its outermost operator binds. */
    private record Text(String text, int level) {
        String within(int least) {
            return level < least ? "(" + text + ")" : text;
        }
    }

    private static final int OR = 1;
    private static final int AND = 2;
    private static final int COMPARISON = 3;
    private static final int SUM = 4;
    private static final int PRODUCT = 5;
    private static final int ATOM = 6;
    private static final int LONGEST = 100_000;

    private final Variables variables;
    private final Map<Symbol, Symbol> currentOf = new HashMap<>();
    private final Map<Term, String> otherTexts = new HashMap<>();

    GuardWriter(Variables variables) {
        this.variables = variables;
        variables.nextOf.forEach((variable, next) -> currentOf.put(next, variable));
    }

    /** A formula that would take over {@link #LONGEST} characters is cut short. */
    String write(Term root) {
        Map<Term, Text> texts = new HashMap<>();
        for (Term term : Subterms.of(root).keys()) {
            Text text = of(term, term.args().stream().map(texts::get).toList(), texts);
            texts.put(term, text.text().length() > LONGEST ? new Text("...", ATOM) : text);
        }
        return Objects.requireNonNull(texts.get(root)).text();
    }

    private Text of(Term term, List<Text> args, Map<Term, Text> texts) {
        return switch (term.kind()) {
            case TRUE, FALSE -> new Text(term.kind().spelling(), ATOM);
            case APPLY -> new Text(name(term), ATOM);
            case NUMERAL -> numeral(term.number());
            case NOT -> negation(term.arg(0), args.get(0), texts);
            case AND -> infix(args, " && ", AND, AND);
            case OR -> infix(args, " || ", OR, COMPARISON);
            case IMPLIES -> infix(List.of(negation(term.arg(0), args.get(0), texts), args.get(1)), " || ", OR, OR);
            case XOR -> infix(args, " != ", COMPARISON, SUM);
            case EQUAL, LESS, LESS_EQUAL -> comparison(term, true, texts);
            case DISTINCT ->
                infix(
                        IntStream.range(0, args.size())
                                .boxed()
                                .flatMap(i -> args.subList(0, i).stream()
                                        .map(other -> infix(List.of(other, args.get(i)), " != ", COMPARISON, SUM)))
                                .toList(),
                        " && ",
                        AND,
                        AND);
            case ITE -> choice(term, args, texts);
            default -> arithmetic(term, args);
        };
    }

    private Text choice(Term term, List<Text> args, Map<Term, Text> texts) {
        if (!term.isBool()) {
            return new Text(
                    "(" + args.get(0).text() + " ? " + args.get(1).text() + " : "
                            + args.get(2).text() + ")",
                    ATOM);
        }
        return infix(
                List.of(
                        infix(args.subList(0, 2), " && ", AND, AND),
                        infix(List.of(negation(term.arg(0), args.get(0), texts), args.get(2)), " && ", AND, AND)),
                " || ",
                OR,
                COMPARISON);
    }

    private static Text arithmetic(Term term, List<Text> args) {
        return switch (term.kind()) {
            case ADD -> infix(args, " + ", SUM, SUM);
            case SUBTRACT ->
                args.size() == 1
                        ? new Text("-" + args.get(0).within(ATOM), PRODUCT)
                        : new Text(args.get(0).within(SUM) + " - " + args.get(1).within(PRODUCT), SUM);
            case MULTIPLY -> infix(args, " * ", PRODUCT, PRODUCT);
            case TO_REAL -> args.get(0);
            case DIV, MOD, TO_INT ->
                new Text(
                        (term.kind() == Kind.DIV ? "floorDiv" : term.kind() == Kind.MOD ? "floorMod" : "floor") + "("
                                + infix(args, ", ", ATOM, 0).text() + ")",
                        ATOM);
            default -> throw new IllegalStateException("no guard has " + term.kind());
        };
    }

    private Text negation(Term formula, Text text, Map<Term, Text> texts) {
        if (formula.isNegation()) {
            return Objects.requireNonNull(texts.get(formula.arg(0)));
        }
        return formula.isComparison() || formula.kind() == Kind.EQUAL
                ? comparison(formula, false, texts)
                : new Text("!" + text.within(ATOM), ATOM);
    }

    /** With the variable first, as people write bounds. */
    private static Text comparison(Term atom, boolean positive, Map<Term, Text> texts) {
        boolean swaps = atom.arg(0).isValue();
        boolean strict = (atom.kind() == Kind.LESS) == positive;
        String operator = atom.kind() == Kind.EQUAL
                ? (positive ? "==" : "!=")
                : (positive == swaps ? ">" : "<") + (strict ? "" : "=");
        return infix(
                Stream.of(atom.arg(swaps ? 1 : 0), atom.arg(swaps ? 0 : 1))
                        .map(texts::get)
                        .toList(),
                " " + operator + " ",
                COMPARISON,
                SUM);
    }

    private static Text infix(List<Text> operands, String operator, int level, int leastOfOperands) {
        return new Text(
                operands.stream()
                        .map(operand -> operand.level() == level && level <= AND
                                ? operand.text()
                                : operand.within(leastOfOperands))
                        .collect(Collectors.joining(operator)),
                level);
    }

    private static Text numeral(Rational number) {
        String decimal = number.decimal();
        return decimal == null
                ? new Text(number.numerator() + ".0 / " + number.denominator(), SUM)
                : new Text(decimal, number.signum() < 0 ? PRODUCT : ATOM);
    }

    private String name(Term constant) {
        Symbol symbol = constant.symbol();
        if (constant.isValue()) {
            return variables.isLiteral(constant)
                    ? "\"" + symbol.name() + "\""
                    : otherTexts.computeIfAbsent(constant, unused -> "<other text " + (otherTexts.size() + 1) + ">");
        }
        Symbol written = currentOf.get(symbol);
        return written == null
                ? symbol.name() + (variables.hasSuffixes ? "_r" : "")
                : written.name() + (variables.hasSuffixes ? "_w" : "'");
    }
}
