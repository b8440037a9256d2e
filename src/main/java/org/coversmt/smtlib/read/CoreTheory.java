package org.coversmt.smtlib.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Checks and builds applications of the Core operators and of declared functions. Errors have no place yet. */
public final class CoreTheory {
    /** The operators, with the least and the most arguments that each takes. */
    public enum Operator {
        TRUE("true", 0, 0),
        FALSE("false", 0, 0),
        NOT("not", 1, 1),
        AND("and", 1, Integer.MAX_VALUE),
        OR("or", 1, Integer.MAX_VALUE),
        XOR("xor", 2, Integer.MAX_VALUE),
        IMPLIES("=>", 2, Integer.MAX_VALUE),
        EQUAL("=", 2, Integer.MAX_VALUE),
        DISTINCT("distinct", 2, Integer.MAX_VALUE),
        ITE("ite", 3, 3);

        private final String spelling;
        private final int least;
        private final int most;

        Operator(String spelling, int least, int most) {
            this.spelling = spelling;
            this.least = least;
            this.most = most;
        }
    }

    private static final Map<String, Operator> OPERATORS = bySpelling();

    private CoreTheory() {}

    public static @Nullable Operator operator(String name) {
        return OPERATORS.get(name);
    }

    public static Set<String> names() {
        return OPERATORS.keySet();
    }

    /** Applies an operator, and may change the array. */
    public static Term apply(TermFactory terms, Operator operator, Term[] args) {
        if (args.length < operator.least || args.length > operator.most) {
            throw Rejection.invalid(
                    operator.least == operator.most
                            ? wrongCount(operator.spelling, operator.least, args.length)
                            : operator.spelling + " takes " + operator.least + " or more arguments, but has "
                                    + args.length);
        }
        int firstOfAnySort =
                switch (operator) {
                    case EQUAL, DISTINCT -> 0;
                    case ITE -> 1;
                    default -> args.length;
                };
        Sort common = Conversions.commonSort(args, firstOfAnySort);
        for (int i = 0; i < args.length; i++) {
            Sort expected = i < firstOfAnySort ? Sort.BOOL : common;
            if (args[i].sort() != expected) {
                args[i] = Conversions.convert(
                        terms, args[i], expected, "argument " + (i + 1) + " of " + operator.spelling);
            }
        }
        if (firstOfAnySort == 0 && args.length > 0) {
            Conversions.requireSort(args[0]);
        }
        return switch (operator) {
            case TRUE, FALSE -> terms.bool(operator == Operator.TRUE);
            case NOT -> terms.not(args[0]);
            case AND -> terms.and(args);
            case OR -> terms.or(args);
            case XOR -> xor(terms, args);
            case IMPLIES -> implies(terms, args);
            case EQUAL -> args.length == 2 ? terms.equal(args[0], args[1]) : equalChain(terms, args);
            case DISTINCT -> terms.distinct(Arrays.asList(args));
            case ITE -> terms.ite(args[0], args[1], args[2]);
        };
    }

    /** Checks arguments against the sorts that a function takes, and converts those that can be read so. */
    public static void checkArguments(TermFactory terms, String function, List<Sort> domain, Term[] args) {
        if (args.length != domain.size()) {
            throw Rejection.invalid(wrongCount(Spelling.symbol(function), domain.size(), args.length));
        }
        for (int i = 0; i < args.length; i++) {
            if (args[i].sort() != domain.get(i)) {
                args[i] = Conversions.convert(
                        terms, args[i], domain.get(i), "argument " + (i + 1) + " of " + Spelling.symbol(function));
            }
        }
    }

    static String wrongCount(String what, int expected, int given) {
        return what + " takes " + expected + (expected == 1 ? " argument" : " arguments") + ", but has " + given;
    }

    private static Term xor(TermFactory terms, Term[] args) {
        Term result = args[0];
        for (int i = 1; i < args.length; i++) {
            result = terms.xor(result, args[i]);
        }
        return result;
    }

    private static Term implies(TermFactory terms, Term[] args) {
        Term result = args[args.length - 1];
        for (int i = args.length - 2; i >= 0; i--) {
            result = terms.implies(args[i], result);
        }
        return result;
    }

    private static Term equalChain(TermFactory terms, Term[] args) {
        List<Term> links = new ArrayList<>();
        for (int i = 1; i < args.length; i++) {
            links.add(terms.equal(args[i - 1], args[i]));
        }
        return terms.and(links);
    }

    private static Map<String, Operator> bySpelling() {
        Map<String, Operator> operators = new HashMap<>();
        for (Operator operator : Operator.values()) {
            operators.put(operator.spelling, operator);
        }
        return Collections.unmodifiableMap(operators);
    }
}
