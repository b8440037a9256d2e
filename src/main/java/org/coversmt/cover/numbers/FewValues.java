package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.axiom.Axioms;
import org.coversmt.model.Evaluator;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.solver.GroundSolver;
import org.coversmt.term.Term;
import org.coversmt.term.formula.Shapes;
import org.coversmt.term.linear.LinearAtom;
import org.jspecify.annotations.Nullable;

/** Splits on the value of an integer, or of a sum that holds it, where the bounds leave few: the quotient of a sum that wraps, say. */
final class FewValues {
    private static final int MOST_VALUES = 16;
    private static final long TICKS_TO_FIND_VALUES = 200_000;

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

    /** The formula by cases, if a solver finds that a context leaves the number fewer values than {@code limit}; otherwise null. */
    static @Nullable Term ofNumber(Occurrences occurrences, List<Term> context, Rational limit) {
        NumberJob numbers = occurrences.numbers;
        int most = limit.compareTo(Rational.of(MOST_VALUES)) > 0
                ? MOST_VALUES
                : limit.numerator().intValue() - 1;
        List<Rational> values =
                numbers.job.budget().attempt(TICKS_TO_FIND_VALUES, () -> values(occurrences, context, most));
        if (values == null) {
            return null;
        }
        List<Term> cases = new ArrayList<>();
        for (Rational value :
                numbers.model == null ? values : List.of(numbers.valueOf(LinearForm.of(occurrences.number.id())))) {
            cases.add(occurrences.at(LinearForm.constant(value)));
        }
        return Shapes.factoredOr(numbers.terms, cases);
    }

    private static @Nullable List<Rational> values(Occurrences occurrences, List<Term> context, int most) {
        NumberJob numbers = occurrences.numbers;
        GroundSolver solver = new GroundSolver(numbers.job.workspace().withAxioms(new Axioms()));
        solver.addAll(context);
        List<Rational> values = new ArrayList<>();
        while (solver.check(List.of())) {
            if (values.size() == most) {
                return null;
            }
            Rational value = new Evaluator(solver.model()).number(occurrences.number);
            values.add(value);
            solver.add(numbers.terms.not(
                    numbers.linear.isZero(LinearForm.of(occurrences.number.id()).plus(value.negate()))));
        }
        Collections.sort(values);
        return values;
    }
}
