package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.number.LinearForm;
import org.coversmt.term.Kind;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Skolemizer;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.jspecify.annotations.Nullable;

/** Where one eliminated number occurs in a formula, and the formula with a test point in its place. */
final class Occurrences {

    /** An atom in which the number is a summand, and the signs that it has in the formula. */
    record Use(Term term, LinearAtom atom, boolean positive, boolean negative) {}

    final Term number;
    final List<Use> uses = new ArrayList<>();

    /** The {@code ite} terms whose value depends on the number. */
    final Set<Term> choices = new HashSet<>();

    private boolean inChoice;

    private final NumberJob numbers;
    private final Term formula;

    /** The subterms that mention the number, arguments first. */
    private final TermIntMap mentioning = new TermIntMap();

    /** Those of them that depend on it other than through a condition. */
    private final Set<Term> dependent = new HashSet<>();

    private boolean underFunction;
    private boolean underQuotient;

    Occurrences(NumberJob numbers, Term formula, Term number) {
        this.numbers = numbers;
        this.formula = formula;
        this.number = number;
        TermIntMap open = numbers.job.elimination().openSubterms(List.of(formula));
        numbers.job.spend(open.size());
        for (Term term : open.keys()) {
            classify(term);
        }
        int[] signs = new int[mentioning.size()];
        for (int index = signs.length - 1; index >= 0; index--) {
            Term term = mentioning.key(index);
            int sign = term == formula ? Skolemizer.POSITIVE : signs[index];
            if (term.isComparison()) {
                addUse(term, sign);
            }
            for (int i = 0; i < term.arity(); i++) {
                if (mentioning.contains(term.arg(i))) {
                    signs[mentioning.indexOf(term.arg(i))] |= Skolemizer.argumentPolarity(term, i, sign);
                }
            }
        }
    }

    private void classify(Term term) {
        boolean mentions = term == number;
        boolean depends = mentions;
        for (int i = 0; i < term.arity(); i++) {
            mentions |= mentioning.contains(term.arg(i));
            depends |= dependent.contains(term.arg(i));
        }
        if (mentions) {
            mentioning.add(term);
        }
        underFunction |= depends && term.isApplication() && term != number;
        if (depends && term.sort().isNumeric()) {
            dependent.add(term);
            if (term.kind() == Kind.ITE) {
                choices.add(term);
            }
        }
    }

    private void addUse(Term comparison, int sign) {
        LinearAtom atom = LinearAtom.of(numbers.linear, comparison);
        if (!atom.form().coefficientOf(number.id()).isZero()) {
            uses.add(new Use(comparison, atom, (sign & Skolemizer.POSITIVE) != 0, (sign & Skolemizer.NEGATIVE) != 0));
        }
        for (Term leaf : numbers.linear.leaves(atom.form())) {
            inChoice |= choices.contains(leaf);
            underQuotient |= dependent.contains(leaf) && leaf != number && !choices.contains(leaf);
        }
    }

    boolean mentions(Term term) {
        return mentioning.contains(term);
    }

    boolean isUnderFunction() {
        return underFunction;
    }

    /** Whether the number is only ever a summand of comparisons. */
    boolean isLinear() {
        return !underFunction && !underQuotient && !inChoice;
    }

    /** Whether one of the choices is a summand of a comparison. */
    boolean isInChoice() {
        return inChoice;
    }

    /** Whether it also occurs within a leaf of a form. */
    boolean isNestedIn(LinearForm form) {
        for (Term leaf : numbers.linear.leaves(form)) {
            if (leaf != number && mentioning.contains(leaf)) {
                return true;
            }
        }
        return false;
    }

    /**
     * The formula at a point, which must be exact unless the number {@link #isLinear}. An integer's point must be
     * integral.
     */
    Term at(TestPoint point) {
        return at(point, formula);
    }

    /** The same for a part of the formula. */
    Term at(TestPoint point, Term part) {
        TermFactory terms = numbers.terms;
        Rewriter rewriter = new Rewriter(terms) {
            @Override
            protected @Nullable Term replacement(Term term) {
                numbers.job.spend(1);
                return term == number
                        ? numbers.linear.termOf(point.value(), number.sort())
                        : mentioning.contains(term) ? null : term;
            }

            @Override
            protected Term rebuild(Term term, Term[] args) {
                return term.isComparison() ? comparisonAt(point, term, this) : super.rebuild(term, args);
            }
        };
        return rewriter.rewrite(part);
    }

    /**
     * The leaves have been rewritten already. Working on the form keeps an integer's fractional point out of
     * {@code div}.
     */
    private Term comparisonAt(TestPoint point, Term comparison, Rewriter rewritten) {
        LinearAtom atom = LinearAtom.of(numbers.linear, comparison);
        LinearForm form = atom.form();
        numbers.job.spend(4L * form.size());
        for (int i = 0; i < atom.form().size(); i++) {
            Term leaf = numbers.linear.leaf(atom.form(), i);
            if (leaf != number && mentioning.contains(leaf)) {
                form = form.substitute(leaf.id(), numbers.linear.formOf(rewritten.resultOf(leaf)));
            }
        }
        if (form.coefficientOf(number.id()).isZero()) {
            return atom.with(form).toTerm(numbers.linear);
        }
        LinearAtom result = point.substitute(atom.with(form), number);
        return result == null ? numbers.terms.bool(point.holdsInTheLimit(atom, number)) : result.toTerm(numbers.linear);
    }
}
