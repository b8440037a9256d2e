package org.coversmt.cover.numbers;

import org.coversmt.number.LinearForm;
import org.coversmt.term.Kind;
import org.coversmt.term.LinearTerms;
import org.coversmt.term.Term;

/** A statement about a linear form over the leaves of terms. */
record LinearAtom(Relation relation, LinearForm form) {
    enum Relation {
        AT_MOST_ZERO,
        NEGATIVE,
        ZERO,
        /** The form, whose leaves are integers and whose coefficients may be fractions, has an integer value. */
        INTEGRAL
    }

    /** Reads a comparison; {@code (= (mod t k) r)} is a statement about t. */
    static LinearAtom of(LinearTerms linear, Term comparison) {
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

    static boolean isCongruence(Term atom) {
        return atom.isEquation()
                && atom.arg(0).kind() == Kind.MOD
                && atom.arg(1).isNumeral()
                && atom.arg(1)
                        .number()
                        .mod(atom.arg(0).arg(1).number())
                        .equals(atom.arg(1).number());
    }

    boolean isOrder() {
        return relation == Relation.AT_MOST_ZERO || relation == Relation.NEGATIVE;
    }

    /** The negation of an order. */
    LinearAtom opposite() {
        return new LinearAtom(relation == Relation.NEGATIVE ? Relation.AT_MOST_ZERO : Relation.NEGATIVE, form.negate());
    }

    LinearAtom with(LinearForm other) {
        return new LinearAtom(relation, other);
    }

    Term toTerm(LinearTerms linear) {
        return switch (relation) {
            case ZERO -> linear.isZero(form);
            case INTEGRAL -> linear.isIntegral(form);
            default -> linear.atMostZero(form, relation == Relation.NEGATIVE);
        };
    }
}
