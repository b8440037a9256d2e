package org.coversmt.format.pnml;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.coversmt.number.Rational;
import org.coversmt.smtlib.read.NumberTheory;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/** Reads a guard, whose operators are Java's, on stacks of its own. Errors have no place yet. */
final class GuardReader {
    private static final int MOST_EXPONENT = 400;
    private static final Pattern TOKEN = Pattern.compile(
            "\\s*+(floor(?:Mod|Div)\\(|\\|\\||&&|[=!<>]=|[-+*/%<>!(),]|\"[^\"]*+\"|\\d++\\.?\\d*+(?:[eE][-+]?\\d++)?|\\.\\d++|[\\p{L}_$][\\p{L}\\p{N}_$:.]*+'?)");

    /** From the weakest to the strongest. The last are those with one operand, under names of their own. */
    private static final List<Set<String>> LEVELS = List.of(
            Set.of("("),
            Set.of("floorMod(", "floorDiv("),
            Set.of("||"),
            Set.of("&&"),
            Set.of("==", "!="),
            Set.of("<", "<=", ">", ">="),
            Set.of("+", "-"),
            Set.of("*", "/", "%"),
            Set.of("!", "minus"));

    private final TermFactory terms;
    private final NumberTheory numbers;
    private final Variables variables;
    private final Map<Symbol, Symbol> writes;
    private final Deque<Term> operands = new ArrayDeque<>();
    private final Deque<String> operators = new ArrayDeque<>();

    /** What opened each parenthesis that is still open. After the comma of a call, it counts as a plain one. */
    private final Deque<String> openings = new ArrayDeque<>();

    /** For each operand, whether a numeral with a point or an exponent is in it. Such an operand is no integer to Java, whatever its value. */
    private final Deque<Boolean> decimals = new ArrayDeque<>();

    /** The {@code writes} gain the variables that the guard says are written. */
    GuardReader(Workspace workspace, Variables variables, Map<Symbol, Symbol> writes) {
        terms = workspace.terms();
        numbers = new NumberTheory(terms, workspace.budget());
        this.variables = variables;
        this.writes = writes;
    }

    /** The value of a decimal, perhaps with an exponent, or null if it is none. */
    static @Nullable Rational number(String text) {
        try {
            BigDecimal value = new BigDecimal(text);
            return Math.abs((long) value.scale()) > MOST_EXPONENT
                    ? null
                    : value.scale() <= 0
                            ? Rational.of(value.toBigIntegerExact())
                            : Rational.of(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
        } catch (NumberFormatException noNumber) {
            return null;
        }
    }

    Term read(String written) {
        String guard = written.strip();
        if (guard.isEmpty()) {
            return terms.bool(true);
        }
        Matcher tokens = TOKEN.matcher(guard);
        boolean wantsOperand = true;
        for (int position = 0; position < guard.length(); position = tokens.end()) {
            if (!tokens.region(position, guard.length()).lookingAt()) {
                throw Rejection.invalid("unexpected " + excerpt(guard, position));
            }
            wantsOperand = wantsOperand ? takeOperand(tokens.group(1)) : takeOperator(tokens.group(1));
        }
        if (wantsOperand) {
            throw Rejection.invalid("it ends where a value is expected");
        }
        reduceFrom(1);
        if (!operators.isEmpty()) {
            throw Rejection.invalid("a parenthesis is never closed");
        }
        return formula(operands.pop(), "a guard");
    }

    private static String excerpt(String guard, int position) {
        return guard.substring(position, Math.min(guard.length(), position + 20))
                .strip();
    }

    /** Each tells whether an operand is wanted next. */
    private boolean takeOperand(String token) {
        if (token.endsWith("(")) {
            openings.push(token);
            operators.push("(");
            return true;
        }
        if (token.equals("!") || token.equals("-")) {
            operators.push(token.equals("-") ? "minus" : token);
            return true;
        }
        if ((level(token) >= 0 && !token.equals("minus")) || token.equals(")") || token.equals(",")) {
            throw Rejection.invalid("expected a value, found " + token);
        }
        operands.push(value(token));
        decimals.push(isNumeral(token) && !token.chars().allMatch(Character::isDigit));
        return false;
    }

    private static boolean isNumeral(String token) {
        return Character.isDigit(token.charAt(0)) || token.charAt(0) == '.';
    }

    private Term value(String token) {
        if (token.startsWith("\"")) {
            return variables.text(token.substring(1, token.length() - 1));
        }
        if (token.equalsIgnoreCase("true") || token.equalsIgnoreCase("false")) {
            return terms.bool(token.equalsIgnoreCase("true"));
        }
        if (!isNumeral(token)) {
            return variables.meaning(token, writes);
        }
        Rational value = number(token);
        if (value == null) {
            throw Rejection.unsupported("the exponent of " + token + " is too large");
        }
        return terms.arithmetic().numeral(value, value.isInteger() ? Sort.INT : Sort.REAL);
    }

    private boolean takeOperator(String token) {
        if (token.equals(")")) {
            reduceFrom(1);
            if (operators.poll() == null) {
                throw Rejection.invalid("a parenthesis is closed that was not opened");
            }
            if (!openings.pop().equals("(")) {
                throw Rejection.invalid("floorMod and floorDiv take two numbers");
            }
            return false;
        }
        if (token.equals(",") && !openings.isEmpty() && !openings.element().equals("(")) {
            reduceFrom(1);
            operators.push(openings.pop());
            openings.push("(");
            return true;
        }
        if (level(token) <= 1 || level(token) == LEVELS.size() - 1) {
            throw Rejection.invalid("expected an operator, found " + token);
        }
        reduceFrom(level(token));
        operators.push(token);
        return true;
    }

    private static int level(String token) {
        return IntStream.range(0, LEVELS.size())
                .filter(level -> LEVELS.get(level).contains(token))
                .findFirst()
                .orElse(-1);
    }

    private void reduceFrom(int level) {
        while (!operators.isEmpty() && level(operators.element()) >= level) {
            String operator = operators.pop();
            Term right = operands.pop();
            if (level(operator) < LEVELS.size() - 1) {
                boolean isRightDecimal = decimals.pop();
                decimals.push(decimals.pop() || isRightDecimal);
            }
            if (operator.equals("/") && decimals.element() && right.sort() == Sort.INT) {
                right = terms.arithmetic().toReal(right);
            }
            operands.push(
                    operator.equals("!")
                            ? terms.not(formula(right, "the operand of !"))
                            : operator.equals("minus")
                                    ? computed("-", right)
                                    : applied(operator, operands.pop(), right));
        }
    }

    private Term applied(String operator, Term left, Term right) {
        return switch (operator) {
            case "||", "&&" ->
                Shapes.flat(
                        terms,
                        operator.equals("||") ? Kind.OR : Kind.AND,
                        List.of(
                                formula(left, "an operand of " + operator),
                                formula(right, "an operand of " + operator)));
            case "==", "!=" -> terms.withSign(equal(left, right), operator.equals("=="));
            case "%" ->
                throw Rejection.unsupported(
                        "the operator % is not supported, since tools sign it differently; write floorMod(x, 2)");
            case "floorMod(", "floorDiv(" -> {
                if (left.sort() != Sort.INT
                        || right.sort() != Sort.INT
                        || !right.isNumeral()
                        || right.number().signum() <= 0) {
                    throw Rejection.unsupported(
                            "floorMod and floorDiv take an integer and a positive integer constant");
                }
                yield computed(operator.equals("floorMod(") ? "mod" : "div", left, right);
            }
            case "/" -> {
                if (left.sort() == Sort.INT && right.sort() == Sort.INT) {
                    throw Rejection.unsupported(
                            "a division of integers is not supported, since tools round it differently");
                }
                yield computed(operator, left, right);
            }
            default -> computed(operator, left, right);
        };
    }

    private Term equal(Term left, Term right) {
        if (left.sort() == right.sort()) {
            return terms.equal(left, right);
        }
        if (!left.sort().isNumeric() || !right.sort().isNumeric()) {
            throw Rejection.invalid("it compares " + kind(left) + " with " + kind(right));
        }
        return terms.equal(terms.arithmetic().toReal(left), terms.arithmetic().toReal(right));
    }

    private Term computed(String operator, Term... args) {
        for (Term arg : args) {
            if (!arg.sort().isNumeric()) {
                throw Rejection.invalid(operator + " takes numbers, not " + kind(arg));
            }
        }
        boolean scales = !operator.equals("*")
                ? !operator.equals("/")
                        || (args[1].isNumeral() && !args[1].number().isZero())
                : args[0].isNumeral() || args[1].isNumeral();
        if (!scales) {
            throw Rejection.unsupported(
                    operator + " needs a constant " + (operator.equals("*") ? "factor" : "divisor other than zero"));
        }
        return numbers.apply(operator, args);
    }

    private static Term formula(Term term, String role) {
        if (!term.isBool()) {
            throw Rejection.invalid(role + " must be true or false, but is " + kind(term));
        }
        return term;
    }

    private static String kind(Term term) {
        return term.isBool() ? "a truth value" : term.sort().isNumeric() ? "a number" : "a string";
    }
}
