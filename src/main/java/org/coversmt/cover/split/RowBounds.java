package org.coversmt.cover.split;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Substitution;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/**
 * What a formula needs of its rows, if that differs from row to row only in bounds on one open number. Of rows that are
 * equal, one then has the greatest lower bound and one the least upper bound, and the others add nothing to those two.
 */
final class RowBounds {
    private final Job job;
    private final TermFactory terms;
    private final LinearTerms linear;

    /** The rows that have a lower bound which not all have, and those that have such an upper one. */
    private final BitSet below = new BitSet();

    private final BitSet above = new BitSet();

    /** The open part of the bounds seen so far, scaled so that its first coefficient is one. */
    private @Nullable LinearForm bounded;

    private RowBounds(Job job) {
        this.job = job;
        this.terms = job.terms();
        linear = new LinearTerms(terms, job.budget());
    }

    /**
     * Each row has a formula in which the same constants stand for its entries. A bound may have kept conditions. Null if
     * the formulas differ in anything else.
     */
    static @Nullable RowBounds of(Job job, List<List<Term>> rows, List<Term> needs) {
        TermFactory terms = job.terms();
        List<Term> anyRow = rows.get(0).stream()
                .map(arg -> terms.variable("row", arg.sort()))
                .toList();
        List<Set<Term>> ofAnyRow = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            Map<Term, Term> renaming = new HashMap<>();
            for (int position = 0; position < anyRow.size(); position++) {
                Term argument = rows.get(row).get(position);
                // A numeral may also be a coefficient or a divisor, where no variable can stand.
                if (!argument.isLiteral()) {
                    renaming.put(argument, anyRow.get(position));
                }
            }
            ofAnyRow.add(new LinkedHashSet<>(Junctions.conjuncts(
                    terms, new Substitution(terms, renaming, job.budget()).rewrite(needs.get(row)))));
        }
        Set<Term> common = new HashSet<>(ofAnyRow.get(0));
        ofAnyRow.forEach(common::retainAll);
        RowBounds bounds = new RowBounds(job);
        for (int row = 0; row < rows.size(); row++) {
            for (Term conjunct : ofAnyRow.get(row)) {
                if (!common.contains(conjunct) && !bounds.takeInterval(row, conjunct)) {
                    return null;
                }
            }
        }
        return bounds;
    }

    /** Whether any two rows together can need more than each does alone. */
    boolean mayClash() {
        return !below.isEmpty() && !above.isEmpty();
    }

    boolean mayClash(int row, int other) {
        return (below.get(row) && above.get(other)) || (above.get(row) && below.get(other));
    }

    private boolean takeInterval(int row, Term conjunct) {
        List<Term> open = Junctions.disjuncts(terms, conjunct).stream()
                .filter(job::isOpen)
                .toList();
        return open.isEmpty()
                || (open.size() == 1
                        && Junctions.conjuncts(terms, open.get(0)).stream()
                                .allMatch(literal -> takeBound(row, literal)));
    }

    private boolean takeBound(int row, Term literal) {
        if (!job.isOpen(literal)) {
            return true;
        }
        if (!literal.atom().isComparison()
                || (literal.isNegation() && literal.atom().isEquation())) {
            return false;
        }
        LinearForm open = linear.difference(literal.atom()).withConstant(Rational.ZERO);
        for (Term leaf : linear.leaves(open)) {
            open = job.isOpen(leaf) ? open : open.without(leaf.id());
        }
        if (open.isConstant()) {
            return true;
        }
        boolean isUpper = open.coefficient(0).signum() > 0 != literal.isNegation();
        above.set(row, above.get(row) || isUpper || literal.isEquation());
        below.set(row, below.get(row) || !isUpper || literal.isEquation());
        LinearForm scaled = open.times(open.coefficient(0).inverse());
        bounded = bounded == null ? scaled : bounded;
        return bounded.equals(scaled);
    }
}
