package org.coversmt.simplify.range;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.number.Rational;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearAtom;

/** Makes one congruence of several that hold of the same term; dually of their negations. */
final class ChineseRemainders {
    private ChineseRemainders() {}

    /** The operands in a new list, in which one that has been merged into an earlier one is the neutral constant. */
    static List<Term> merged(TermFactory terms, Kind kind, List<Term> operands) {
        boolean conjunction = kind == Kind.AND;
        List<Term> result = new ArrayList<>(operands);
        Map<Term, Integer> places = new HashMap<>();
        for (int place = 0; place < result.size(); place++) {
            Term atom = result.get(place).atom();
            if (result.get(place).isNegation() == conjunction || !LinearAtom.isCongruence(atom)) {
                continue;
            }
            Integer first = places.putIfAbsent(atom.arg(0).arg(0), place);
            if (first != null) {
                Term both = both(terms, result.get(first).atom(), atom);
                if (both.isFalse()) {
                    return new ArrayList<>(List.of(terms.bool(!conjunction)));
                }
                result.set(first, terms.withSign(both, conjunction));
                result.set(place, terms.bool(conjunction));
            }
        }
        return result;
    }

    private static Term both(TermFactory terms, Term first, Term second) {
        Rational modulus = first.arg(0).arg(1).number().abs();
        Rational other = second.arg(0).arg(1).number().abs();
        Rational common = modulus.gcd(other);
        Rational gap = second.arg(1).number().minus(first.arg(1).number()).over(common);
        if (!gap.isInteger()) {
            return terms.bool(false);
        }
        Rational steps = gap.times(Rational.of(
                modulus.over(common).numerator().modInverse(other.over(common).numerator())));
        Rational period = modulus.lcm(other);
        return terms.equal(
                terms.arithmetic().mod(first.arg(0).arg(0), period),
                terms.arithmetic()
                        .numeral(
                                first.arg(1).number().plus(steps.times(modulus)).mod(period), Sort.INT));
    }
}
