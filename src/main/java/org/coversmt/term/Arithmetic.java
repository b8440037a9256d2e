package org.coversmt.term;

import org.coversmt.number.Rational;
import org.coversmt.support.limit.LimitReached;
import org.jspecify.annotations.Nullable;

/**
 * Makes terms with numbers. Callers have checked the sorts. Operators on numerals are computed; the rest stays as
 * written.
 */
public final class Arithmetic {
    private static final int MOST_BITS_OF_A_FACTOR = 1 << 17;

    private static final Term[] NO_ARGUMENTS = {};

    private final TermTable table;
    private final Term trueTerm;
    private final Term falseTerm;

    Arithmetic(TermTable table, Term trueTerm, Term falseTerm) {
        this.table = table;
        this.trueTerm = trueTerm;
        this.falseTerm = falseTerm;
    }

    public Term numeral(Rational value, Sort sort) {
        return table.intern(Kind.NUMERAL, value, NO_ARGUMENTS, sort);
    }

    /** The sum of one or more terms; it takes the array as its own. */
    public Term add(Term... summands) {
        if (summands.length == 1) {
            return summands[0];
        }
        Rational sum = Rational.ZERO;
        for (Term summand : summands) {
            if (!summand.isNumeral()) {
                return table.intern(Kind.ADD, null, summands, summand.sort());
            }
            sum = sum.plus(summand.number());
        }
        return numeral(sum, summands[0].sort());
    }

    public Term negate(Term term) {
        return term.isNumeral() ? numeral(term.number().negate(), term.sort()) : make(Kind.SUBTRACT, term.sort(), term);
    }

    public Term subtract(Term left, Term right) {
        return left.isNumeral() && right.isNumeral()
                ? numeral(left.number().minus(right.number()), left.sort())
                : make(Kind.SUBTRACT, left.sort(), left, right);
    }

    /** The factor of an integer must be one too. */
    public Term multiply(Rational factor, Term term) {
        if (term.isNumeral() || factor.isZero()) {
            return numeral(factor.isZero() ? factor : factor.times(term.number()), term.sort());
        }
        return factor.isOne() ? term : make(Kind.MULTIPLY, term.sort(), numeral(factor, term.sort()), term);
    }

    public Term div(Term term, Rational divisor) {
        if (term.isNumeral()) {
            return numeral(term.number().div(divisor), Sort.INT);
        }
        return divisor.isUnit() ? multiply(divisor, term) : make(Kind.DIV, Sort.INT, term, numeral(divisor, Sort.INT));
    }

    public Term mod(Term term, Rational divisor) {
        if (term.isNumeral() || divisor.isUnit()) {
            return numeral(divisor.isUnit() ? Rational.ZERO : term.number().mod(divisor), Sort.INT);
        }
        return make(Kind.MOD, Sort.INT, term, numeral(divisor, Sort.INT));
    }

    /** A number of either sort as a real. */
    public Term toReal(Term term) {
        if (term.sort() == Sort.REAL) {
            return term;
        }
        return term.isNumeral() ? numeral(term.number(), Sort.REAL) : make(Kind.TO_REAL, Sort.REAL, term);
    }

    /** The floor of a number of either sort. */
    public Term toInt(Term term) {
        if (term.sort() == Sort.INT || term.kind() == Kind.TO_REAL) {
            return term.sort() == Sort.INT ? term : term.arg(0);
        }
        return term.isNumeral() ? numeral(term.number().floor(), Sort.INT) : make(Kind.TO_INT, Sort.INT, term);
    }

    public Term lessEqual(Term left, Term right) {
        return compare(left, right, false);
    }

    public Term less(Term left, Term right) {
        return compare(left, right, true);
    }

    public Term compare(Term left, Term right, boolean strict) {
        if (left == right || (left.isNumeral() && right.isNumeral())) {
            int order = left == right ? 0 : left.number().compareTo(right.number());
            return order < 0 || (order == 0 && !strict) ? trueTerm : falseTerm;
        }
        return make(strict ? Kind.LESS : Kind.LESS_EQUAL, Sort.BOOL, left, right);
    }

    Term withArguments(Term term, Term[] args) {
        return switch (term.kind()) {
            case NUMERAL -> numeral(term.number(), term.sort());
            case ADD -> add(args);
            case SUBTRACT -> args.length == 1 ? negate(args[0]) : subtract(args[0], args[1]);
            case MULTIPLY -> multiply(args[0].number(), args[1]);
            case DIV -> div(args[0], args[1].number());
            case MOD -> mod(args[0], args[1].number());
            case TO_REAL -> toReal(args[0]);
            case TO_INT -> toInt(args[0]);
            default -> compare(args[0], args[1], term.kind() == Kind.LESS);
        };
    }

    private Term make(Kind kind, Sort sort, Term... args) {
        return table.intern(kind, null, args, sort);
    }

    /** What an {@link TermFactory#operator} comes to if a numeral makes it linear, and otherwise null. */
    @Nullable
    Term ifLinear(String operator, Term left, Term right) {
        if (left.isNumeral() && right.isNumeral()) {
            requireShort(left.number());
            requireShort(right.number());
        }
        if (operator.equals("*")) {
            return left.isNumeral()
                    ? multiply(left.number(), right)
                    : right.isNumeral() ? multiply(right.number(), left) : null;
        }
        if (!right.isNumeral() || right.number().isZero()) {
            return null;
        }
        return operator.equals("/")
                ? multiply(right.number().inverse(), left)
                : operator.equals("div") ? div(left, right.number()) : mod(left, right.number());
    }

    /** Each product of two unknowns may double the length of a number, and no time limit can stop a multiplication. So their factors have a limit of their own. */
    public static Rational requireShort(Rational factor) {
        if (factor.bits() > MOST_BITS_OF_A_FACTOR) {
            throw new LimitReached("a factor of a product has more than " + MOST_BITS_OF_A_FACTOR + " bits");
        }
        return factor;
    }
}
