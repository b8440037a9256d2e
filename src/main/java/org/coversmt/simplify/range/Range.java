package org.coversmt.simplify.range;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/** That a linear form has a value in some set. The form has no constant and coprime coefficients, the first of them positive. */
public record Range(LinearForm form, ValueSet values) {
    /** What a comparison or its negation says, or null for any other formula or one without leaves. */
    public static @Nullable Range of(LinearTerms linear, Term literal) {
        Term atom = literal.atom();
        LinearForm difference = atom.isComparison() ? linear.difference(atom) : LinearForm.ZERO;
        if (difference.isConstant()) {
            return null;
        }
        boolean mirrored = difference.coefficient(0).signum() < 0;
        LinearForm scaled =
                difference.times((mirrored ? difference.content().negate() : difference.content()).inverse());
        Rational limit = scaled.constantPart().negate();
        boolean integers = linear.hasIntegerLeaves(scaled);
        ValueSet less = ValueSet.below(new ValueSet.Cut(integers ? limit.ceiling() : limit, false));
        ValueSet atMost =
                ValueSet.below(new ValueSet.Cut(integers ? limit.floor().plus(Rational.ONE) : limit, !integers));
        ValueSet values;
        if (atom.isEquation()) {
            values = atMost.intersection(less.complement());
        } else if (mirrored) {
            values = (atom.kind() == Kind.LESS ? atMost : less).complement();
        } else {
            values = atom.kind() == Kind.LESS ? less : atMost;
        }
        return new Range(scaled.withConstant(Rational.ZERO), literal.isNegation() ? values.complement() : values);
    }

    public Range complement() {
        return new Range(form, values.complement());
    }

    public boolean implies(Range other) {
        return form.equals(other.form)
                && values.intersection(other.values.complement()).isEmpty();
    }

    /** A formula with the fewest atoms: single values, and intervals with their holes. */
    Term toTerm(TermFactory terms, LinearTerms linear) {
        Rational modulus = modulus(linear);
        ValueSet set = modulus == null ? values : values.ofRemainders(modulus);
        List<Term> disjuncts = new ArrayList<>();
        List<Term> bounds = new ArrayList<>();
        List<Term> holes = new ArrayList<>();
        boolean inside = set.startsInside();
        int next = 0;
        while (next < set.cuts().size()) {
            ValueSet.Cut cut = set.cuts().get(next++);
            if (next < set.cuts().size() && isOneValue(linear, cut, set.cuts().get(next))) {
                next++;
                (inside ? holes : disjuncts).add(terms.withSign(equals(linear, cut.value()), !inside));
                continue;
            }
            bounds.add(side(terms, linear, cut, inside));
            if (inside) {
                disjuncts.add(interval(terms, bounds, holes));
            }
            inside = !inside;
        }
        if (inside) {
            disjuncts.add(interval(terms, bounds, holes));
        }
        return terms.or(disjuncts);
    }

    /** Empties the lists. */
    private static Term interval(TermFactory terms, List<Term> bounds, List<Term> holes) {
        bounds.addAll(holes);
        Term interval = terms.and(bounds);
        bounds.clear();
        holes.clear();
        return interval;
    }

    private boolean isOneValue(LinearTerms linear, ValueSet.Cut start, ValueSet.Cut end) {
        return end.value().equals(linear.hasIntegerLeaves(form) ? start.value().plus(Rational.ONE) : start.value());
    }

    private Term side(TermFactory terms, LinearTerms linear, ValueSet.Cut cut, boolean below) {
        Rational modulus = modulus(linear);
        boolean last = modulus != null && cut.value().plus(Rational.ONE).equals(modulus);
        if (modulus != null && cut.value().isOne() && (below || !last)) {
            return terms.withSign(equals(linear, Rational.ZERO), below);
        }
        if (last) {
            return terms.withSign(equals(linear, cut.value()), !below);
        }
        LinearForm excess = form.plus(cut.value().negate());
        return linear.atMostZero(below ? excess : excess.negate(), below != cut.after());
    }

    private Term equals(LinearTerms linear, Rational value) {
        return linear.isZero(form.plus(value.negate()));
    }

    /** The modulus, if the form is one remainder. */
    @Nullable
    Rational modulus(LinearTerms linear) {
        Term leaf = linear.leaf(form, 0);
        return form.size() == 1 && leaf.kind() == Kind.MOD
                ? leaf.arg(1).number().abs()
                : null;
    }
}
