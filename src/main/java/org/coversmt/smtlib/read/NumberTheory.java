package org.coversmt.smtlib.read;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.coversmt.number.Rational;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Checks and builds the numerals and operators of Ints, Reals and Reals_Ints, and those of z3 and cvc5. Errors have no
 * place yet.
 */
public final class NumberTheory {
    public static final Set<String> NAMES = Set.of(
            "+",
            "-",
            "*",
            "/",
            "div",
            "mod",
            "abs",
            "<",
            "<=",
            ">",
            ">=",
            "to_real",
            "to_int",
            "is_int",
            "rem",
            "div_total",
            "mod_total",
            "/_total");

    /** Longer strings of digits are split, since the library reads them in quadratic time and cannot be stopped. */
    private static final int DIGITS_AT_ONCE = 2000;

    private final TermFactory terms;
    private final Arithmetic arithmetic;
    private final Budget budget;
    private final Products products;

    public NumberTheory(TermFactory terms, Budget budget) {
        products = new Products(terms, budget);
        this.terms = terms;
        this.arithmetic = terms.arithmetic();
        this.budget = budget;
    }

    public static @Nullable Sort sort(String name) {
        return name.equals("Int") ? Sort.INT : name.equals("Real") ? Sort.REAL : null;
    }

    /** A numeral or a decimal, given as its digits. */
    public Term numeral(String text) {
        int point = text.indexOf('.');
        if (point < 0) {
            return arithmetic.numeral(Rational.of(integer(text)), Sort.INT);
        }
        int end = text.length();
        while (text.charAt(end - 1) == '0') {
            end--;
        }
        BigInteger digits = integer(text.substring(0, point) + text.substring(point + 1, end));
        return arithmetic.numeral(Rational.of(digits, BigInteger.TEN.pow(end - point - 1)), Sort.REAL);
    }

    /** It recurses on halves, so no deeper than the logarithm of the length. */
    private BigInteger integer(String digits) {
        if (digits.length() <= DIGITS_AT_ONCE) {
            return digits.length() < 19 ? BigInteger.valueOf(Long.parseLong(digits)) : new BigInteger(digits);
        }
        int low = digits.length() / 2;
        BigInteger high = integer(digits.substring(0, digits.length() - low));
        BigInteger rest = integer(digits.substring(digits.length() - low));
        budget.checkClockAndHeap();
        return high.multiply(BigInteger.TEN.pow(low)).add(rest);
    }

    /** Applies one of {@link #NAMES}, and may change the array. */
    public Term apply(String name, Term[] args) {
        checkArguments(name, args);
        Term result =
                switch (name) {
                    case "+" -> arithmetic.add(args);
                    case "-" ->
                        args.length == 1
                                ? arithmetic.negate(args[0])
                                : arithmetic.subtract(
                                        args[0], arithmetic.add(Arrays.copyOfRange(args, 1, args.length)));
                    case "*", "/", "div", "mod", "rem", "div_total", "mod_total", "/_total" -> fromTheLeft(name, args);
                    case "abs" ->
                        terms.ite(
                                arithmetic.less(args[0], arithmetic.numeral(Rational.ZERO, args[0].sort())),
                                arithmetic.negate(args[0]),
                                args[0]);
                    case "to_real" -> arithmetic.toReal(args[0]);
                    case "to_int" -> arithmetic.toInt(args[0]);
                    case "is_int" -> terms.equal(args[0], arithmetic.toReal(arithmetic.toInt(args[0])));
                    default -> chain(name, args);
                };
        return watched(result);
    }

    public Term divisible(Rational divisor, Term[] args) {
        CoreTheory.checkArguments(terms, "divisible", List.of(Sort.INT), args);
        if (divisor.isZero()) {
            throw Rejection.unsupported("divisibility by zero is not supported");
        }
        return terms.equal(arithmetic.mod(args[0], divisor), arithmetic.numeral(Rational.ZERO, Sort.INT));
    }

    private void checkArguments(String name, Term[] args) {
        int exactly =
                switch (name) {
                    case "abs", "to_real", "to_int", "is_int" -> 1;
                    case "mod", "rem", "mod_total" -> 2;
                    default -> 0;
                };
        int least = name.equals("+") || name.equals("-") || name.equals("*") ? 1 : 2;
        if (exactly > 0 ? args.length != exactly : args.length < least) {
            throw Rejection.invalid(
                    exactly > 0
                            ? CoreTheory.wrongCount(name, exactly, args.length)
                            : name + " takes " + least + " or more arguments, but has " + args.length);
        }
        Sort common = Conversions.commonSort(args, 0);
        Sort sort =
                switch (name) {
                    case "/", "/_total", "is_int" -> Sort.REAL;
                    case "div", "mod", "rem", "div_total", "mod_total" -> Sort.INT;
                    default -> common.isNumeric() ? common : Sort.INT;
                };
        for (int i = 0; i < args.length; i++) {
            if (args[i].sort() != sort) {
                args[i] = Conversions.convert(terms, args[i], sort, "argument " + (i + 1) + " of " + name);
            }
        }
    }

    private Term fromTheLeft(String name, Term[] args) {
        Term result = args[0];
        for (int i = 1; i < args.length; i++) {
            result = watched(products.apply(name, result, args[i]));
        }
        return result;
    }

    boolean hasDeferred() {
        return products.hasDeferred();
    }

    /** A term from a definition, with those products made linear that its arguments have given a factor which is a choice among constants. */
    Term judged(Term term) {
        return new Rewriter(terms) {
            @Override
            protected @Nullable Term replacement(Term subterm) {
                budget.poll();
                return subterm.hasProducts() ? null : subterm;
            }

            @Override
            protected Term rebuild(Term subterm, Term[] args) {
                return subterm.isNonlinear()
                        ? watched(products.apply(subterm.symbol().name(), args[0], args[1]))
                        : super.rebuild(subterm, args);
            }
        }.rewrite(term);
    }

    private Term chain(String name, Term[] args) {
        Term[] links = new Term[args.length - 1];
        int smaller = name.charAt(0) == '<' ? 0 : 1;
        for (int i = 0; i < links.length; i++) {
            links[i] = arithmetic.compare(args[i + smaller], args[i + 1 - smaller], name.length() == 1);
        }
        return terms.and(links);
    }

    /** Numerals can double in length with each operation. */
    private Term watched(Term result) {
        if (result.isNumeral() && result.number().isLarge()) {
            budget.checkClockAndHeap();
        }
        return result;
    }
}
