package org.coversmt.cover.split;

import java.util.HashMap;
import java.util.HashSet;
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

/** Tells whether what a formula needs of its rows differs from row to row only in bounds on one open number. */
final class RowBounds {
    private final Job job;
    private final TermFactory terms;
    private final LinearTerms linear;

    /** The open part of the bounds seen so far, scaled so that its first coefficient is one. */
    private @Nullable LinearForm bounded;

    RowBounds(Job job) {
        this.job = job;
        this.terms = job.terms();
        linear = new LinearTerms(terms, job.budget());
    }

    /** Each row has a formula in which the same constants stand for its entries. A bound may have kept conditions. */
    boolean areAllThatDiffers(List<List<Term>> rows, List<Term> needs) {
        List<Term> anyRow = rows.get(0).stream()
                .map(arg -> terms.variable("row", arg.sort()))
                .toList();
        Set<Term> common = null;
        for (int i = 0; i < rows.size(); i++) {
            Map<Term, Term> renaming = new HashMap<>();
            for (int position = 0; position < anyRow.size(); position++) {
                renaming.put(rows.get(i).get(position), anyRow.get(position));
            }
            Substitution ofAnyRow = new Substitution(terms, renaming, job.budget());
            Set<Term> others = new HashSet<>();
            for (Term conjunct : Junctions.conjuncts(terms, needs.get(i))) {
                if (!isInterval(conjunct)) {
                    others.add(ofAnyRow.rewrite(conjunct));
                }
            }
            if (common != null && !common.equals(others)) {
                return false;
            }
            common = others;
        }
        return true;
    }

    private boolean isInterval(Term conjunct) {
        List<Term> open = Junctions.disjuncts(terms, conjunct).stream()
                .filter(job::isOpen)
                .toList();
        return open.isEmpty()
                || (open.size() == 1
                        && Junctions.conjuncts(terms, open.get(0)).stream().allMatch(this::isBound));
    }

    private boolean isBound(Term literal) {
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
        LinearForm scaled = open.times(open.coefficient(0).inverse());
        bounded = bounded == null ? scaled : bounded;
        return bounded.equals(scaled);
    }
}
