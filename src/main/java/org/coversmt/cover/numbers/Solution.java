package org.coversmt.cover.numbers;

import java.util.List;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Term;
import org.coversmt.term.linear.LinearAtom;
import org.jspecify.annotations.Nullable;

/** The value that an equation among some conjuncts gives a number. */
record Solution(Occurrences occurrences, LinearForm value) {
    /** The simplest, or null if no equation can be solved for the number. */
    static @Nullable Solution find(Occurrences occurrences, List<Term> conjuncts) {
        NumberJob numbers = occurrences.numbers;
        Solution best = null;
        for (Term conjunct : conjuncts) {
            LinearAtom atom =
                    conjunct.isEquation() && conjunct.isComparison() ? LinearAtom.of(numbers.linear, conjunct) : null;
            if (atom == null
                    || atom.relation() != LinearAtom.Relation.ZERO
                    || occurrences.coefficientIn(atom).isZero()
                    || occurrences.isNestedIn(atom.form())) {
                continue;
            }
            Solution solution = new Solution(occurrences, atom.form().solvedFor(occurrences.number.id()));
            if ((!occurrences.isInteger() || numbers.linear.hasIntegerLeaves(solution.value))
                    && (best == null || solution.cost() < best.cost())) {
                best = solution;
            }
        }
        // Within a leaf, a fractional value would put other eliminated numbers under div.
        return best == null || (!best.modulus().isOne() && occurrences.obstacle() != Occurrences.Obstacle.NONE)
                ? null
                : best;
    }

    private long cost() {
        return value.size() + (value.content().isInteger() ? 0 : 1L << Integer.SIZE);
    }

    /** The modulus of the congruence that this leaves on other eliminated numbers; 1 if it leaves none. */
    Rational modulus() {
        return occurrences.isInteger() && occurrences.numbers.hasOpenLeaf(value)
                ? value.content().gcd(Rational.ONE).inverse()
                : Rational.ONE;
    }

    /** The conjuncts without the number. */
    Term substituted() {
        NumberJob numbers = occurrences.numbers;
        Term instance = occurrences.at(value);
        return occurrences.isInteger() ? numbers.terms.and(instance, numbers.linear.isIntegral(value)) : instance;
    }
}
