package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Kind;
import org.coversmt.term.Shapes;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The values to try for a number that occurs linearly: those of Loos and Weispfenning for a real, and of Cooper for an
 * integer. If a formula holds for some value, it holds at one of these, since moving the value towards infinity
 * falsifies no literal before it reaches one. The side with fewer bounds is taken.
 */
final class TestPoints {
    /**
     * A literal that comes to hold at {@code limit}, or just past it. For an integer, {@code scale} times the limit is
     * integral.
     */
    private record Limit(
            Occurrences.Use use, boolean sign, LinearForm limit, boolean strict, boolean isEquation, Rational scale) {}

    private final NumberJob numbers;
    private final Occurrences occurrences;
    private final Term number;
    private final boolean isInteger;
    private final int side;
    private final List<Limit> limits;

    /** After how many steps of an integer all congruences repeat. */
    private Rational period = Rational.ONE;

    TestPoints(NumberJob numbers, Occurrences occurrences) {
        this.numbers = numbers;
        this.occurrences = occurrences;
        number = occurrences.number;
        isInteger = number.sort() == Sort.INT;
        for (Occurrences.Use use : occurrences.uses) {
            if (use.atom().relation() == LinearAtom.Relation.INTEGRAL) {
                period = period.lcm(
                        Rational.of(use.atom().form().coefficientOf(number.id()).denominator()));
            }
        }
        List<Limit> lower = limits(1);
        List<Limit> upper = limits(-1);
        side = cost(upper) < cost(lower) ? -1 : 1;
        limits = side > 0 ? lower : upper;
    }

    /**
     * The same atom over integers alone, with coprime coefficients and no strict order. Eliminated reals must be gone.
     */
    static LinearAtom overIntegers(NumberJob numbers, LinearAtom atom) {
        LinearForm integers = atom.form().withConstant(Rational.ZERO);
        for (Term leaf : numbers.linear.leaves(atom.form())) {
            integers = leaf.sort() == Sort.INT ? integers : integers.without(leaf.id());
        }
        Rational scale = integers.content().inverse();
        // With n for the integers and r for the rest, the atom compares n with -r.
        LinearForm limit = integers.minus(atom.form()).times(scale);
        boolean strict = atom.relation() == LinearAtom.Relation.NEGATIVE;
        LinearForm rounded = numbers.linear.formOf(
                numbers.terms.arithmetic().toInt(numbers.linear.termOf(strict ? limit.negate() : limit, Sort.REAL)));
        LinearForm form = strict
                ? integers.times(scale).plus(rounded).plus(Rational.ONE)
                : integers.times(scale).minus(rounded);
        return new LinearAtom(LinearAtom.Relation.AT_MOST_ZERO, form);
    }

    private List<Limit> limits(int towards) {
        List<Limit> found = new ArrayList<>();
        for (Occurrences.Use use : occurrences.uses) {
            LinearAtom atom = use.atom();
            boolean bounds = atom.form().coefficientOf(number.id()).signum() != towards;
            if (atom.relation() == LinearAtom.Relation.ZERO) {
                LinearForm inwards = bounds ? atom.form() : atom.form().negate();
                if (use.positive()) {
                    found.add(limit(use, true, new LinearAtom(LinearAtom.Relation.AT_MOST_ZERO, inwards)));
                }
                if (use.negative()) {
                    found.add(limit(use, false, new LinearAtom(LinearAtom.Relation.NEGATIVE, inwards)));
                }
            } else if (atom.isOrder() && (bounds ? use.positive() : use.negative())) {
                found.add(limit(use, bounds, bounds ? atom : atom.opposite()));
            }
        }
        return found;
    }

    private Limit limit(Occurrences.Use use, boolean sign, LinearAtom bound) {
        LinearAtom weak = isInteger ? overIntegers(numbers, bound) : bound;
        return new Limit(
                use,
                sign,
                weak.form().solvedFor(number.id()),
                weak.relation() == LinearAtom.Relation.NEGATIVE,
                sign && use.atom().relation() == LinearAtom.Relation.ZERO,
                weak.form().coefficientOf(number.id()).abs());
    }

    private double cost(List<Limit> candidates) {
        double cost = 0;
        for (Limit limit : candidates) {
            cost += offsets(limit).approximate();
        }
        return cost;
    }

    /** How many points a limit has. */
    private Rational offsets(Limit limit) {
        return !isInteger || limit.isEquation() || roundsByMod(limit)
                ? Rational.ONE
                : limit.scale().times(period);
    }

    /** Whether the distance to the next integer is written as a term, which may hold no eliminated number. */
    private boolean roundsByMod(Limit limit) {
        return period.isOne() && !limit.isEquation() && !numbers.hasOpenLeaf(limit.limit());
    }



    /** A formula without the number that is equivalent to there being one. */
    Term all() {
        Set<TestPoint> tried = new HashSet<>();
        List<Term> cases = new ArrayList<>();
        for (Rational residue = Rational.ZERO; residue.compareTo(period) < 0; residue = residue.plus(Rational.ONE)) {
            cases.add(occurrences.at(new TestPoint(TestPoint.Kind.INFINITE, LinearForm.constant(residue), side)));
        }
        for (Limit limit : limits) {
            for (Rational offset = Rational.ZERO;
                    offset.compareTo(offsets(limit)) < 0;
                    offset = offset.plus(Rational.ONE)) {
                TestPoint point = point(limit, offset);
                if (tried.add(point)) {
                    cases.add(caseAt(limit, point));
                }
            }
        }
        return Shapes.factoredOr(numbers.terms, cases);
    }

    /** The case that holds in the model. */
    Term inModel() {
        Limit nearest = nearestInModel();
        if (nearest == null) {
            return occurrences.at(new TestPoint(
                    TestPoint.Kind.INFINITE, LinearForm.constant(ownValue().mod(period)), side));
        }
        return caseAt(
                nearest,
                point(nearest, isInteger ? distance(nearest).mod(nearest.scale().times(period)) : Rational.ZERO));
    }

    /** An integer's very value in the model, as a distance from its nearest bound if it has one. */
    LinearForm pinned() {
        Limit nearest = nearestInModel();
        return nearest == null
                ? LinearForm.constant(ownValue())
                : nearest.limit().plus(ownValue().minus(numbers.valueOf(nearest.limit())));
    }

    /** Whether that is one of finitely many forms, whatever the model. */
    boolean isPinnedNearBound() {
        Limit nearest = nearestInModel();
        return nearest != null && distance(nearest).compareTo(nearest.scale()) < 0;
    }

    private Rational ownValue() {
        return numbers.valueOf(LinearForm.of(number.id()));
    }

    /** How far the number is past a limit in the model, in units of one over its scale. */
    private Rational distance(Limit limit) {
        return ownValue()
                .minus(numbers.valueOf(limit.limit()))
                .times(Rational.of(side))
                .times(isInteger ? limit.scale() : Rational.ONE);
    }

    private @Nullable Limit nearestInModel() {
        Limit nearest = null;
        Rational least = Rational.ZERO;
        for (Limit limit : limits) {
            Rational gap = ownValue().minus(numbers.valueOf(limit.limit())).times(Rational.of(side));
            if (Objects.requireNonNull(numbers.model).holds(limit.use().term()) != limit.sign() || gap.signum() < 0) {
                continue;
            }
            if (limit.isEquation()) {
                return limit;
            }
            int order = gap.compareTo(least);
            if (nearest == null || order < 0 || (order == 0 && limit.strict() && !nearest.strict())) {
                nearest = limit;
                least = gap;
            }
        }
        return nearest;
    }

    private TestPoint point(Limit limit, Rational offset) {
        if (!isInteger) {
            return new TestPoint(limit.strict() ? TestPoint.Kind.JUST_PAST : TestPoint.Kind.EXACT, limit.limit(), side);
        }
        LinearForm distance = LinearForm.constant(offset);
        if (roundsByMod(limit)) {
            Term scaled =
                    numbers.linear.termOf(limit.limit().times(limit.scale().times(Rational.of(-side))), Sort.INT);
            distance = numbers.linear.formOf(numbers.terms.arithmetic().mod(scaled, limit.scale()));
        }
        return TestPoint.at(limit.limit().plus(distance, Rational.of(side).over(limit.scale())));
    }

    private Term caseAt(Limit limit, TestPoint point) {
        Term instance = occurrences.at(point);
        return isInteger && !roundsByMod(limit)
                ? Shapes.flat(numbers.terms, Kind.AND, List.of(instance, numbers.linear.isIntegral(point.value())))
                : instance;
    }
}
