package org.coversmt.cover.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.coversmt.number.Rational;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;

/** Draws wishes that spread the models of an answer: onto and just past its bounds, and to points where terms coincide. */
final class Nudges {
    private static final int PER_PROBE = 6;
    private static final int LARGEST_OFFSET = 3;

    /** The algorithm of this class is specified, so the draws are the same on every machine. */
    private final Random random = new Random(1);

    private final TermFactory terms;
    private final List<Term> applications;
    private final List<Term> comparisons;
    private final ListMap<Sort, Term> bySort = new ListMap<>();

    /** That a kept term has a value which a witness needed for an open one, and so may take it from that. */
    private final TermIntMap rivalries = new TermIntMap();

    /** Both lists hold kept terms. */
    Nudges(TermFactory terms, List<Term> applications, List<Term> comparisons) {
        this.terms = terms;
        this.applications = applications;
        this.comparisons = comparisons;
        applications.forEach(application -> bySort.add(application.sort(), application));
    }

    List<Term> draw() {
        List<Term> nudges = new ArrayList<>();
        if (rivalries.size() > 0) {
            nudges.add(pick(rivalries.keys()));
        }
        for (int i = 0; i < PER_PROBE && !applications.isEmpty(); i++) {
            nudges.add(
                    !comparisons.isEmpty() && random.nextBoolean() ? near(pick(comparisons)) : on(pick(applications)));
        }
        return nudges;
    }

    /** Hears of a kept term for the value that a witness gave an open one. */
    void noteTaken(Term value) {
        if (!bySort.get(value.sort()).isEmpty()) {
            rivalries.add(terms.equal(pick(bySort.get(value.sort())), value));
        }
    }

    private Term near(Term comparison) {
        return terms.equal(comparison.arg(0), shifted(comparison.arg(1), 1));
    }

    private Term on(Term term) {
        if (term.isBool()) {
            return terms.withSign(term, random.nextBoolean());
        }
        Term other = pick(bySort.get(term.sort()));
        if (!term.sort().isNumeric()) {
            return terms.withSign(terms.equal(term, other), random.nextBoolean());
        }
        Term base = other == term ? terms.arithmetic().numeral(Rational.ZERO, term.sort()) : other;
        return terms.equal(term, shifted(base, LARGEST_OFFSET));
    }

    /** Reals move in halves, so that some points are no integers. */
    private Term shifted(Term number, int most) {
        Rational offset = Rational.of(random.nextInt(2 * most + 1) - most);
        return terms.arithmetic()
                .add(
                        number,
                        terms.arithmetic()
                                .numeral(
                                        number.sort() == Sort.REAL ? offset.times(Rational.HALF) : offset,
                                        number.sort()));
    }

    private Term pick(List<Term> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
