package org.coversmt.simplify.present;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.simplify.range.Range;
import org.coversmt.simplify.range.ValueSet;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Chains;
import org.coversmt.term.linear.LinearTerms;

/** Brings a lower and an upper bound of one term together, as a conjunction of their own where they can be written as a chain. */
final class BoundPairs {
    private final TermFactory terms;
    private final LinearTerms linear;
    private final List<Term> conjuncts;

    /** By the place of a bound, the conjuncts that stand there now. */
    private final Map<Integer, List<Term>> moved = new HashMap<>();

    private BoundPairs(TermFactory terms, LinearTerms linear, List<Term> conjuncts) {
        this.terms = terms;
        this.linear = linear;
        this.conjuncts = conjuncts;
    }

    static List<Term> together(TermFactory terms, LinearTerms linear, List<Term> conjuncts) {
        BoundPairs pairs = new BoundPairs(terms, linear, conjuncts);
        pairs.pairByForm();
        pairs.pairByTerm();
        List<Term> result = new ArrayList<>();
        for (int place = 0; place < conjuncts.size(); place++) {
            result.addAll(pairs.moved.getOrDefault(place, List.of(conjuncts.get(place))));
        }
        return result;
    }

    private boolean isFreeBound(int place) {
        Kind kind = conjuncts.get(place).kind();
        return (kind == Kind.LESS || kind == Kind.LESS_EQUAL) && !moved.containsKey(place);
    }

    private void pairByForm() {
        Map<LinearForm, Integer> waiting = new HashMap<>();
        for (int place = 0; place < conjuncts.size(); place++) {
            Range range = isFreeBound(place) ? Range.of(linear, conjuncts.get(place)) : null;
            if (range == null) {
                continue;
            }
            LinearForm rising =
                    range.values().startsInside() ? range.form() : range.form().negate();
            Integer other = waiting.remove(rising.negate());
            if (other == null) {
                waiting.put(rising, place);
            } else {
                boolean isUpper = range.values().startsInside();
                pairOpposites(isUpper ? other : place, isUpper ? place : other);
            }
        }
    }

    private void pairOpposites(int lower, int upper) {
        Term below = conjuncts.get(lower);
        Term above = conjuncts.get(upper);
        if (Chains.link(below, above) || Chains.link(above, below)) {
            boolean inOrder = Chains.link(below, above);
            pair(lower, upper, inOrder ? below : above, inOrder ? above : below);
            return;
        }
        Range from = Objects.requireNonNull(Range.of(linear, below));
        ValueSet.Cut start = from.values().cuts().get(0);
        ValueSet.Cut end =
                Objects.requireNonNull(Range.of(linear, above)).values().cuts().get(0);
        boolean integers = linear.hasIntegerLeaves(from.form());
        Sort sort = integers ? Sort.INT : Sort.REAL;
        Arithmetic arithmetic = terms.arithmetic();
        Rational least = start.value();
        Rational most = integers ? end.value().minus(Rational.ONE) : end.value();
        boolean openBelow = start.after();
        boolean openAbove = !integers && !end.after();
        // A difference reads best the way round in which it is mostly positive.
        if (from.form().size() == 2
                && from.form().coefficient(1).signum() < 0
                && least.plus(most).signum() < 0) {
            Term middle = linear.termOf(from.form().negate(), sort);
            pair(
                    lower,
                    upper,
                    arithmetic.compare(arithmetic.numeral(most.negate(), sort), middle, openAbove),
                    arithmetic.compare(middle, arithmetic.numeral(least.negate(), sort), openBelow));
        } else {
            Term middle = linear.termOf(from.form(), sort);
            pair(
                    lower,
                    upper,
                    arithmetic.compare(arithmetic.numeral(least, sort), middle, openBelow),
                    arithmetic.compare(middle, arithmetic.numeral(most, sort), openAbove));
        }
    }

    private void pairByTerm() {
        Map<Term, Integer> lowerBounds = new HashMap<>();
        for (int place = 0; place < conjuncts.size(); place++) {
            if (isFreeBound(place) && !conjuncts.get(place).arg(1).isNumeral()) {
                lowerBounds.putIfAbsent(conjuncts.get(place).arg(1), place);
            }
        }
        for (int place = 0; place < conjuncts.size(); place++) {
            Integer lower =
                    isFreeBound(place) ? lowerBounds.get(conjuncts.get(place).arg(0)) : null;
            if (lower != null && isFreeBound(lower)) {
                pair(lower, place, conjuncts.get(lower), conjuncts.get(place));
            }
        }
    }

    private void pair(int one, int other, Term lower, Term upper) {
        moved.put(
                Math.min(one, other),
                Chains.link(lower, upper) ? List.of(terms.and(lower, upper)) : List.of(lower, upper));
        moved.put(Math.max(one, other), List.of());
    }
}
