package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.formula.Shapes;
import org.coversmt.term.linear.LinearAtom;

/**
 * The values to try for a number: those of Loos and Weispfenning for a real, and of Cooper for an integer. If a formula holds
 * for some value, it holds at one of these, since moving the value towards infinity falsifies no literal before it reaches
 * one. The side with fewer points is taken.
 */
final class TestPoints {
    private final NumberJob numbers;
    private final Occurrences occurrences;
    private final int side;

    /** Given a model, only the one that is nearest there, if any is. */
    private final List<Limit> limits;

    /** After how many steps of an integer all congruences repeat. */
    private Rational period = Rational.ONE;

    TestPoints(Linearization.NormalForm form) {
        occurrences = form.occurrences;
        numbers = occurrences.numbers;
        for (Occurrences.Use use : occurrences.uses) {
            if (use.atom().relation() == LinearAtom.Relation.INTEGRAL) {
                period = period.lcm(Congruences.modulus(occurrences, use.atom()));
            }
        }
        List<Limit> lower = Limit.all(occurrences, 1);
        List<Limit> upper = Limit.all(occurrences, -1);
        int order = points(upper).compareTo(points(lower));
        if (numbers.model != null) {
            lower = nearestInModel(lower, 1);
            upper = nearestInModel(upper, -1);
            int byRemainders = remainders(upper).compareTo(remainders(lower));
            order = byRemainders == 0 ? order : byRemainders;
        }
        side = order < 0 ? -1 : 1;
        limits = side > 0 ? lower : upper;
    }

    private List<Limit> nearestInModel(List<Limit> candidates, int towards) {
        Limit nearest = Limit.nearestInModel(occurrences, candidates, towards);
        return nearest == null ? List.of() : List.of(nearest);
    }

    /** How many points a limit has. */
    private Rational offsets(Limit limit) {
        return limit.isEquation() ? Rational.ONE : limit.scale().times(period);
    }

    private Rational points(List<Limit> candidates) {
        Rational points = Rational.ZERO;
        for (Limit limit : candidates) {
            points = points.plus(offsets(limit));
        }
        return points;
    }

    /** The most points that differ only in a remainder: 1 for a real, and for an integer as much as its numerals are worth. */
    Rational remainders() {
        return remainders(limits);
    }

    private Rational remainders(List<Limit> candidates) {
        Rational most = numbers.model == null || candidates.isEmpty() ? period : Rational.ONE;
        for (Limit limit : candidates) {
            most = offsets(limit).compareTo(most) > 0 ? offsets(limit) : most;
        }
        return most;
    }

    /** Without a model, a formula without the number that is equivalent to there being one. With one, its case that holds there. */
    Term cases() {
        return numbers.model == null ? all() : inModel();
    }

    private Term all() {
        Set<TestPoint> tried = new HashSet<>();
        List<Term> cases = new ArrayList<>();
        for (Rational residue = Rational.ZERO; residue.compareTo(period) < 0; residue = residue.plus(Rational.ONE)) {
            cases.add(atInfinity(residue));
        }
        for (Limit limit : limits) {
            for (Rational offset = Rational.ZERO;
                    offset.compareTo(offsets(limit)) < 0;
                    offset = offset.plus(Rational.ONE)) {
                TestPoint point = point(limit, offset);
                if (tried.add(point)) {
                    cases.add(caseAt(point));
                }
            }
        }
        return Shapes.factoredOr(numbers.terms, cases);
    }

    private Term inModel() {
        if (limits.isEmpty()) {
            return atInfinity(
                    numbers.valueOf(LinearForm.of(occurrences.number.id())).mod(period));
        }
        Limit nearest = limits.get(0);
        Rational steps = nearest.gapInModel(occurrences, side).times(nearest.scale());
        return caseAt(point(nearest, occurrences.isInteger() ? steps.mod(offsets(nearest)) : Rational.ZERO));
    }

    private Term atInfinity(Rational residue) {
        return occurrences.at(new TestPoint(TestPoint.Kind.INFINITE, LinearForm.constant(residue), side));
    }

    private TestPoint point(Limit limit, Rational offset) {
        return new TestPoint(
                limit.strict() ? TestPoint.Kind.JUST_PAST : TestPoint.Kind.EXACT,
                limit.value().plus(offset.times(Rational.of(side)).over(limit.scale())),
                side);
    }

    private Term caseAt(TestPoint point) {
        Term instance = occurrences.at(point);
        return occurrences.isInteger()
                ? Shapes.flat(numbers.terms, Kind.AND, List.of(instance, numbers.linear.isIntegral(point.value())))
                : instance;
    }
}
