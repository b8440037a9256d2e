package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Term;
import org.coversmt.term.formula.Shapes;
import org.coversmt.term.linear.LinearAtom;
import org.jspecify.annotations.Nullable;

/** Splits on the value of a sum that holds an integer, where two bounds leave few: the quotient of a sum that wraps, say. */
final class FewValues {

    private FewValues() {}

    /** The formula by cases, if two of its conjuncts confine one sum to fewer values than {@code limit}; otherwise null. */
    static @Nullable Term ofSlab(Linearization.NormalForm form, Rational limit) {
        Occurrences occurrences = form.occurrences;
        Map<LinearForm, Rational> constants = new HashMap<>();
        LinearForm narrowest = null;
        Rational fewest = limit;
        for (Term conjunct : form.conjuncts) {
            LinearAtom order = LinearAtom.ofBound(occurrences.numbers.linear, conjunct);
            if (order == null || occurrences.coefficientIn(order).isZero()) {
                continue;
            }
            LinearForm bound = IntegerBounds.overIntegers(occurrences.numbers, order);
            constants.put(bound.withConstant(Rational.ZERO), bound.constantPart());
            Rational opposite = constants.get(bound.negate().withConstant(Rational.ZERO));
            Rational count =
                    opposite == null ? fewest : Rational.ONE.minus(opposite).minus(bound.constantPart());
            if (count.compareTo(fewest) < 0) {
                narrowest = bound;
                fewest = count;
            }
        }
        if (narrowest == null) {
            return null;
        }
        int variable = occurrences.number.id();
        if (occurrences.numbers.model != null) {
            LinearForm tight =
                    narrowest.plus(occurrences.numbers.valueOf(narrowest).negate());
            return new Solution(occurrences, tight.solvedFor(variable)).substituted();
        }
        List<Term> cases = new ArrayList<>();
        for (Rational slack = Rational.ZERO; slack.compareTo(fewest) < 0; slack = slack.plus(Rational.ONE)) {
            cases.add(new Solution(occurrences, narrowest.plus(slack).solvedFor(variable)).substituted());
        }
        return Shapes.factoredOr(occurrences.numbers.terms, cases);
    }
}
