package org.coversmt.cover.numbers;

import org.coversmt.number.LinearForm;
import org.coversmt.term.Term;
import org.coversmt.term.linear.LinearAtom;
import org.jspecify.annotations.Nullable;

/**
 * A value to try for a number. Coming from infinity, it is the first that satisfies some literal.
 *
 * @param kind how the value is meant
 * @param value a form without the number; at infinity, the residue that counts in congruences
 * @param side 1 if the bound is a lower one, or the value minus infinity, and otherwise -1
 */
record TestPoint(Kind kind, LinearForm value, int side) {
    enum Kind {
        EXACT,
        /** Infinitesimally past the value. */
        JUST_PAST,
        INFINITE
    }

    static TestPoint at(LinearForm value) {
        return new TestPoint(Kind.EXACT, value, 1);
    }

    /** An atom with this point for a number, or null if that is a truth value that {@link #holdsInTheLimit} gives. */
    @Nullable
    LinearAtom substitute(LinearAtom atom, Term number) {
        LinearForm form = atom.form().substitute(number.id(), value);
        if (kind == Kind.EXACT || atom.relation() == LinearAtom.Relation.INTEGRAL) {
            return atom.with(form);
        }
        if (kind == Kind.INFINITE || !atom.isOrder()) {
            return null;
        }
        return new LinearAtom(
                rises(atom, number) ? LinearAtom.Relation.NEGATIVE : LinearAtom.Relation.AT_MOST_ZERO, form);
    }

    boolean holdsInTheLimit(LinearAtom atom, Term number) {
        return atom.isOrder() && rises(atom, number);
    }

    private boolean rises(LinearAtom atom, Term number) {
        return atom.form().coefficientOf(number.id()).signum() == side;
    }
}
