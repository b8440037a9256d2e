package org.coversmt.term.word;

import java.math.BigInteger;
import java.util.Objects;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordOperator;
import org.coversmt.term.WordSort;
import org.coversmt.term.WordValues;
import org.coversmt.term.Words;
import org.jspecify.annotations.Nullable;

/** The identities that make one operation on words shorter, given that its operands are as short as they get. Sums are left to {@link Polynomial}. */
final class Shortcuts {
    private static final int MOST_TO_WRAP = 256;

    private final TermFactory terms;
    private final Words words;

    Shortcuts(TermFactory terms) {
        this.terms = terms;
        words = terms.words();
    }

    /** Each step goes into an operand or ends, so the loop ends. */
    Term of(Term given) {
        Term term = given;
        for (Term next = step(term); next != term; next = step(term)) {
            term = next;
        }
        return term;
    }

    private Term step(Term term) {
        if (term.isWordEquation()) {
            return term.arg(1).isWordValue() ? equalsValue(term, term.arg(0), term.arg(1)) : ofExtensions(term);
        }
        if (term.isComparison()) {
            return ofNaturals(term);
        }
        if (term.kind() != Kind.WORD) {
            return term;
        }
        Term first = term.arg(0);
        return switch (term.operator()) {
            case NOT -> first.is(WordOperator.NOT) ? first.arg(0) : term;
            case AND, OR, XOR ->
                first.isWordValue()
                        ? words.apply(term.operator(), term.arg(1), first)
                        : bitwise(term, first, term.arg(1));
            case SHL, LSHR, ASHR -> shift(term, first, term.arg(1));
            case UDIV, UREM -> division(term, first, term.arg(1));
            case EXTRACT -> extraction(term, first, term.index() + term.width() - 1, term.index());
            case CONCAT -> concatenation(term, first, term.arg(1));
            case ZERO_EXTEND, SIGN_EXTEND ->
                first.is(term.operator()) || first.is(WordOperator.ZERO_EXTEND)
                        ? words.extend(
                                first.is(WordOperator.SIGN_EXTEND),
                                term.width() - first.arg(0).width(),
                                first.arg(0))
                        : term;
            case ULT, ULE, SLT, SLE -> order(term, first, term.arg(1));
            case FROM_INT -> Objects.requireNonNullElse(wrapped(first, term.sort(), MOST_TO_WRAP), term);
            case TO_NAT -> first.is(WordOperator.ZERO_EXTEND) ? words.toNatural(first.arg(0)) : term;
            default -> term;
        };
    }

    /** The word that a sum of the values of words wraps to, or null if the integer has other parts, or more than it has room for. */
    private @Nullable Term wrapped(Term integer, Sort sort, int room) {
        if (integer.isNumeral() || integer.is(WordOperator.TO_NAT)) {
            return integer.isNumeral() ? words.fromInteger(integer, sort) : resized(integer.arg(0), sort.width());
        }
        WordOperator operator =
                switch (integer.kind()) {
                    case ADD -> WordOperator.ADD;
                    case SUBTRACT -> WordOperator.SUB;
                    case MULTIPLY -> WordOperator.MUL;
                    default -> null;
                };
        if (operator == null || room == 0) {
            return null;
        }
        Term result = null;
        for (Term operand : integer.args()) {
            Term word = wrapped(operand, sort, room / Math.max(2, integer.arity()));
            if (word == null) {
                return null;
            }
            result = result == null ? word : words.apply(operator, result, word);
        }
        return result != null && integer.arity() == 1 && operator == WordOperator.SUB ? words.negate(result) : result;
    }

    private Term resized(Term word, int width) {
        return width < word.width()
                ? words.extract(width - 1, 0, word)
                : words.extend(false, width - word.width(), word);
    }

    private static boolean isZero(Term word) {
        return word.isWordValue() && word.bits().signum() == 0;
    }

    private static boolean isOnes(Term word) {
        return word.isWordValue() && word.bits().bitCount() == word.width();
    }

    private static boolean negates(Term first, Term second) {
        return first.is(WordOperator.NOT) && first.arg(0) == second;
    }

    private Term bitwise(Term term, Term a, Term b) {
        boolean and = term.is(WordOperator.AND);
        boolean xor = term.is(WordOperator.XOR);
        if (a == b) {
            return xor ? words.value(0, a.sort()) : a;
        }
        if (negates(a, b) || negates(b, a)) {
            return words.value(and ? 0 : -1, a.sort());
        }
        if (isZero(b)) {
            return and ? b : a;
        }
        if (isOnes(b)) {
            return and ? a : xor ? words.not(a) : b;
        }
        return Objects.requireNonNullElse(
                absorbed(term.operator(), a, b), Objects.requireNonNullElse(absorbed(term.operator(), b, a), term));
    }

    private @Nullable Term absorbed(WordOperator operator, Term inner, Term other) {
        if (!inner.is(operator)) {
            return null;
        }
        if (inner.arg(0) == other || inner.arg(1) == other) {
            return operator == WordOperator.XOR ? inner.arg(inner.arg(0) == other ? 1 : 0) : inner;
        }
        return other.isWordValue() && inner.arg(1).isWordValue()
                ? words.apply(operator, inner.arg(0), words.apply(operator, inner.arg(1), other))
                : null;
    }

    private Term shift(Term term, Term word, Term amount) {
        boolean signed = term.is(WordOperator.ASHR);
        if (isZero(word) || isZero(amount) || (signed && isOnes(word))) {
            return word;
        }
        return !signed && amount.isWordValue() && WordValues.distance(amount.bits(), word.width()) == word.width()
                ? words.value(0, word.sort())
                : term;
    }

    private Term division(Term term, Term a, Term b) {
        boolean quotient = term.is(WordOperator.UDIV);
        if (isZero(b)) {
            return quotient ? words.value(-1, a.sort()) : a;
        }
        if (b.isWordValue() && b.bits().equals(BigInteger.ONE)) {
            return quotient ? a : words.value(0, a.sort());
        }
        return !quotient && (a == b || isZero(a)) ? words.value(0, a.sort()) : term;
    }

    private Term extraction(Term term, Term word, int high, int low) {
        if (word.is(WordOperator.EXTRACT)) {
            return words.extract(high + word.index(), low + word.index(), word.arg(0));
        }
        if (!word.is(WordOperator.CONCAT) && !word.is(WordOperator.ZERO_EXTEND) && !word.is(WordOperator.SIGN_EXTEND)) {
            return term;
        }
        Term lower = word.arg(word.arity() - 1);
        if (high < lower.width()) {
            return words.extract(high, low, lower);
        }
        if (low < lower.width() || word.is(WordOperator.SIGN_EXTEND)) {
            return term;
        }
        return word.is(WordOperator.CONCAT)
                ? words.extract(high - lower.width(), low - lower.width(), word.arg(0))
                : words.value(0, term.sort());
    }

    private Term concatenation(Term term, Term high, Term low) {
        boolean adjacent = high.is(WordOperator.EXTRACT)
                && low.is(WordOperator.EXTRACT)
                && high.arg(0) == low.arg(0)
                && high.index() == low.index() + low.width();
        return adjacent
                ? words.extract(low.index() + term.width() - 1, low.index(), low.arg(0))
                : isZero(high) ? words.extend(false, high.width(), low) : term;
    }

    private Term order(Term term, Term a, Term b) {
        boolean signed = term.operator().isSignedOrder();
        boolean strict = term.operator().isStrictOrder();
        if (a == b) {
            return terms.bool(!strict);
        }
        if (!a.isWordValue() && !b.isWordValue()) {
            return a.is(WordOperator.NOT) && b.is(WordOperator.NOT)
                    ? words.apply(term.operator(), b.arg(0), a.arg(0))
                    : ofExtensions(term);
        }
        Term least = words.least(a.sort(), signed);
        Term greatest = words.greatest(a.sort(), signed);
        if (a == greatest || b == least) {
            return strict ? terms.bool(false) : terms.equal(a, b);
        }
        if (a == least || b == greatest) {
            return strict ? terms.not(terms.equal(a, b)) : terms.bool(true);
        }
        return term;
    }

    /** An equation or an order between words that are extended alike. */
    private Term ofExtensions(Term term) {
        Term a = term.arg(0);
        Term b = term.arg(1);
        boolean signed = a.is(WordOperator.SIGN_EXTEND);
        if (!(signed || a.is(WordOperator.ZERO_EXTEND))
                || !b.is(a.operator())
                || a.arg(0).sort() != b.arg(0).sort()) {
            return term;
        }
        return term.isEquation()
                ? terms.equal(a.arg(0), b.arg(0))
                : words.apply(
                        WordOperator.order(
                                signed && term.operator().isSignedOrder(),
                                term.operator().isStrictOrder()),
                        a.arg(0),
                        b.arg(0));
    }

    private Term equalsValue(Term term, Term word, Term value) {
        if (word.kind() == Kind.ITE && word.arg(1).isWordValue() && word.arg(2).isWordValue()) {
            return word.arg(1) == value || word.arg(2) == value
                    ? terms.withSign(word.arg(0), word.arg(1) == value)
                    : terms.bool(false);
        }
        if (word.is(WordOperator.ZERO_EXTEND) || word.is(WordOperator.SIGN_EXTEND)) {
            Term low = words.extract(word.arg(0).width() - 1, 0, value);
            return terms.withArguments(word, new Term[] {low}) == value
                    ? terms.equal(word.arg(0), low)
                    : terms.bool(false);
        }
        if (word.is(WordOperator.XOR) && (word.arg(1).isWordValue() || isZero(value))) {
            return terms.equal(
                    word.arg(0), isZero(value) ? word.arg(1) : words.apply(WordOperator.XOR, word.arg(1), value));
        }
        return equalsLowBits(term, word, value);
    }

    private Term equalsLowBits(Term term, Term word, Term value) {
        int low = lowBits(word);
        if (low > 0) {
            return value.bits().bitLength() > low
                    ? terms.bool(false)
                    : terms.equal(words.extract(low - 1, 0, word.arg(0)), words.extract(low - 1, 0, value));
        }
        if (word.is(WordOperator.EXTRACT)
                && word.index() == 0
                && (word.arg(0).is(WordOperator.ADD) || word.arg(0).is(WordOperator.SUB))) {
            return lowBitsOfSum(term, word.arg(0), value);
        }
        return word.is(WordOperator.NOT) ? terms.equal(word.arg(0), words.not(value)) : term;
    }

    /** How many low bits a remainder by a power of two keeps, or zero for any other word. */
    private static int lowBits(Term word) {
        return word.is(WordOperator.UREM)
                        && word.arg(1).isWordValue()
                        && word.arg(1).bits().bitCount() == 1
                ? word.arg(1).bits().getLowestSetBit()
                : 0;
    }

    private Term lowBitsOfSum(Term term, Term sum, Term value) {
        boolean adds = sum.is(WordOperator.ADD);
        if (!sum.arg(1).isWordValue() && (adds || !isZero(value))) {
            return term;
        }
        Term second = words.extract(value.width() - 1, 0, sum.arg(1));
        return terms.equal(
                words.extract(value.width() - 1, 0, sum.arg(0)),
                second.isWordValue() ? words.apply(adds ? WordOperator.SUB : WordOperator.ADD, value, second) : second);
    }

    /** A comparison of the values of words with each other, or with a numeral, needs no arithmetic. */
    private Term ofNaturals(Term term) {
        int width = 0;
        for (Term side : term.args()) {
            if (!side.is(WordOperator.TO_NAT) && !side.isNumeral()) {
                return term;
            }
            width = side.isNumeral() ? width : Math.max(width, side.arg(0).width());
        }
        Term[] sides = new Term[2];
        for (int i = 0; i < 2; i++) {
            Term side = term.arg(i);
            if (side.isNumeral()
                    && (side.number().signum() < 0 || side.number().numerator().bitLength() > width)) {
                return terms.bool(!term.isEquation() && (side.number().signum() < 0) == (i == 0));
            }
            sides[i] = side.isNumeral() ? words.fromInteger(side, WordSort.of(width)) : resized(side.arg(0), width);
        }
        return term.isEquation()
                ? terms.equal(sides[0], sides[1])
                : words.apply(WordOperator.order(false, term.kind() == Kind.LESS), sides[0], sides[1]);
    }
}
