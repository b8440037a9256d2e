package org.coversmt.term.linear;

import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** A statement about a linear form over the leaves of terms. */
public record LinearAtom(Relation relation, LinearForm form) {
    /** What is said of the form. */
    public enum Relation {
        AT_MOST_ZERO,
        NEGATIVE,
        ZERO,
        /** The form, whose leaves are integers and whose coefficients may be fractions, has an integer value. */
        INTEGRAL
    }

    /** Reads a comparison; {@code (= (mod t k) r)} is a statement about t. */
    public static LinearAtom of(LinearTerms linear, Term comparison) {
        if (!comparison.isComparison()) {
            throw new IllegalArgumentException("not a comparison: " + Excerpt.of(comparison));
        }
        if (isCongruence(comparison)) {
            Term mod = comparison.arg(0);
            return new LinearAtom(
                    Relation.INTEGRAL,
                    linear.formOf(mod.arg(0))
                            .plus(comparison.arg(1).number().negate())
                            .times(mod.arg(1).number().inverse()));
        }
        Relation relation = comparison.isEquation()
                ? Relation.ZERO
                : comparison.kind() == Kind.LESS ? Relation.NEGATIVE : Relation.AT_MOST_ZERO;
        return new LinearAtom(relation, linear.difference(comparison));
    }

    /** What a literal says if it is an order between numbers or the negation of one, and otherwise null. */
    public static @Nullable LinearAtom ofBound(LinearTerms linear, Term literal) {
        if (!literal.atom().isComparison() || literal.atom().isEquation()) {
            return null;
        }
        LinearAtom atom = of(linear, literal.atom());
        return literal.isNegation() ? atom.opposite() : atom;
    }

    public static boolean isCongruence(Term atom) {
        return atom.isEquation()
                && atom.arg(0).kind() == Kind.MOD
                && atom.arg(1).isNumeral()
                && atom.arg(1)
                        .number()
                        .mod(atom.arg(0).arg(1).number())
                        .equals(atom.arg(1).number());
    }

    public boolean isOrder() {
        return relation == Relation.AT_MOST_ZERO || relation == Relation.NEGATIVE;
    }

    /** For an order whose form has only integer values, a form that is at most zero just where the order holds. */
    public LinearForm weakened() {
        return relation == Relation.NEGATIVE ? form.plus(Rational.ONE) : form;
    }

    /** The negation of an order. */
    public LinearAtom opposite() {
        if (!isOrder()) {
            throw new IllegalStateException("only an order has an opposite");
        }
        return new LinearAtom(relation == Relation.NEGATIVE ? Relation.AT_MOST_ZERO : Relation.NEGATIVE, form.negate());
    }

    public LinearAtom with(LinearForm other) {
        return new LinearAtom(relation, other);
    }

    public Term toTerm(LinearTerms linear) {
        return switch (relation) {
            case ZERO -> linear.isZero(form);
            case INTEGRAL -> linear.isIntegral(form);
            case AT_MOST_ZERO, NEGATIVE -> linear.atMostZero(form, relation == Relation.NEGATIVE);
        };
    }
}
