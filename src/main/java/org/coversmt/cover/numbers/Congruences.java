package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Term;
import org.coversmt.term.linear.LinearAtom;
import org.jspecify.annotations.Nullable;

/** Removes the congruences on an integer that are conjuncts, by new integers, in time that follows the length of the modulus. */
final class Congruences {
    private Congruences() {}

    /** The first conjunct that is a congruence on the number, or with {@code positive} false the negation of one; or null. */
    static @Nullable Term first(Linearization.NormalForm form, boolean positive) {
        for (Term conjunct : form.conjuncts) {
            if (conjunct.isNegation() != positive
                    && LinearAtom.isCongruence(conjunct.atom())
                    && !form.occurrences
                            .coefficientIn(LinearAtom.of(form.occurrences.numbers.linear, conjunct.atom()))
                            .isZero()) {
                return conjunct;
            }
        }
        return null;
    }

    /** The modulus that is left on the other leaves of a congruence once it has been solved for the number. */
    static Rational modulusLeft(Linearization.NormalForm form, Term congruence) {
        LinearAtom atom = LinearAtom.of(form.occurrences.numbers.linear, congruence);
        return atom.form()
                .times(modulus(form.occurrences, atom))
                .content()
                .gcd(Rational.ONE)
                .inverse();
    }

    /**
     * The formula with {@code r + m q} for the number, where the new {@code q} is in none of the congruences that are conjuncts.
     * Solving others cannot bring it into one, which is why solving ends.
     */
    static Term solved(Linearization.NormalForm given) {
        NumberJob numbers = given.occurrences.numbers;
        Linearization.NormalForm form = given;
        for (Term congruence = first(form, true); congruence != null; congruence = first(form, true)) {
            Occurrences occurrences = form.occurrences;
            LinearAtom atom = LinearAtom.of(numbers.linear, congruence);
            Rational modulus = modulus(occurrences, atom);
            LinearForm rest = atom.form().without(occurrences.number.id()).times(modulus);
            Rational inverse =
                    Rational.of(occurrences.coefficientIn(atom).numerator().modInverse(modulus.numerator()));
            LinearForm residue = rest.times(inverse.negate()).reduced(modulus);
            Term quotient = numbers.integerFor(
                    LinearForm.of(occurrences.number.id()).minus(residue).times(modulus.inverse()));
            List<Term> others = new ArrayList<>(form.conjuncts);
            others.remove(congruence);
            Term instance = new Occurrences(numbers, numbers.terms.and(others), occurrences.number)
                    .at(residue.plus(LinearForm.of(quotient.id()), modulus));
            form = Objects.requireNonNull(Linearization.normalForm(
                    new Occurrences(numbers, numbers.terms.and(instance, numbers.linear.isIntegral(rest)), quotient)));
        }
        return form.occurrences.formula;
    }

    /** The formula in which a negated congruence says instead that its form lies strictly between two integers. */
    static Term asBounds(Linearization.NormalForm form, Term negation) {
        NumberJob numbers = form.occurrences.numbers;
        LinearForm fraction = LinearAtom.of(numbers.linear, negation.atom()).form();
        Term floor = numbers.integerFor(LinearForm.constant(
                numbers.model == null
                        ? Rational.ZERO
                        : numbers.valueOf(fraction).floor()));
        LinearForm excess = fraction.minus(LinearForm.of(floor.id()));
        List<Term> conjuncts = new ArrayList<>(form.conjuncts);
        conjuncts.remove(negation);
        conjuncts.add(numbers.linear.atMostZero(excess.negate(), true));
        conjuncts.add(numbers.linear.atMostZero(excess.plus(Rational.MINUS_ONE), true));
        return numbers.terms.and(conjuncts);
    }

    /** After how many steps of the number a congruence repeats. */
    static Rational modulus(Occurrences occurrences, LinearAtom congruence) {
        return Rational.of(occurrences.coefficientIn(congruence).denominator());
    }
}
