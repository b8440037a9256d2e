package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Kind;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Skolemizer;
import org.coversmt.term.linear.LinearAtom;
import org.jspecify.annotations.Nullable;

/** Where one eliminated number occurs in a formula of any shape, and the formula with a value in its place. */
final class Occurrences {
    /** An atom in which the number is a summand, and the signs that it has in the formula. */
    record Use(Term term, LinearAtom atom, boolean positive, boolean negative) {}

    /** What keeps the formula from its normal form. The last that applies counts. */
    enum Obstacle {
        NONE,
        /** The number is an integer that could not be rounded against an eliminated real beside it. */
        REAL,
        /** Some {@link #leavesToLift}. */
        CHOICE,
        /** The number is under {@code div}, {@code mod}, {@code to_int} or {@code distinct}. */
        OPERATOR,
        /** A function takes a term whose value depends on the number. */
        FUNCTION
    }

    final NumberJob numbers;
    final Term number;
    final Term formula;
    final List<Use> uses = new ArrayList<>();

    /** The summands with conditions that have the number in a branch, or that a test point would have to mention and must not. */
    final Set<Term> leavesToLift = new HashSet<>();

    private Obstacle obstacle = Obstacle.NONE;

    /** The subterms that mention the number, arguments first. */
    private final TermIntMap mentioning = new TermIntMap();

    /** Those of them that depend on it other than through a condition. */
    private final Set<Term> dependent = new HashSet<>();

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
        boolean takesValue = false;
        for (int i = 0; i < term.arity(); i++) {
            mentions |= mentioning.contains(term.arg(i));
            takesValue |= dependent.contains(term.arg(i));
        }
        if (mentions) {
            mentioning.add(term);
        }
        if (takesValue) {
            meet(obstacleOfOperator(term));
        }
        if (term == number || (takesValue && !term.isBool())) {
            dependent.add(term);
        }
    }

    /** Whether a leaf is in the way shows only in the forms of comparisons, where it may cancel or be part of a congruence. */
    private static Obstacle obstacleOfOperator(Term term) {
        return switch (term.kind()) {
            case APPLY -> Obstacle.FUNCTION;
            case DISTINCT -> Obstacle.OPERATOR;
            case EQUAL, LESS, LESS_EQUAL, ADD, SUBTRACT, MULTIPLY, TO_REAL, ITE, DIV, MOD, TO_INT -> Obstacle.NONE;
            case TRUE, FALSE, NUMERAL, NOT, AND, OR, IMPLIES, XOR, EXISTS, FORALL, BITS, WORD ->
                throw new IllegalStateException("an eliminated number is an operand of " + Excerpt.of(term));
        };
    }

    private void addUse(Term comparison, int sign) {
        LinearAtom atom = LinearAtom.of(numbers.linear, comparison);
        boolean isSummand = !coefficientIn(atom).isZero();
        if (isSummand) {
            uses.add(new Use(comparison, atom, (sign & Skolemizer.POSITIVE) != 0, (sign & Skolemizer.NEGATIVE) != 0));
        }
        for (Term leaf : numbers.linear.leaves(atom.form())) {
            if (leaf == number) {
                continue;
            }
            boolean blocksRounding = isInteger() && leaf.sort() == Sort.REAL && numbers.job.isOpen(leaf);
            if (dependent.contains(leaf) && leaf.kind() != Kind.ITE) {
                meet(Obstacle.OPERATOR);
            } else if (dependent.contains(leaf) || (isSummand && (blocksRounding || mentioning.contains(leaf)))) {
                boolean lifts = leaf.kind() == Kind.ITE || ChoiceLifting.openCondition(numbers, leaf) != null;
                meet(lifts ? Obstacle.CHOICE : Obstacle.REAL);
                if (lifts) {
                    leavesToLift.add(leaf);
                }
            }
        }
    }

    private void meet(Obstacle met) {
        obstacle = met.compareTo(obstacle) > 0 ? met : obstacle;
    }

    Obstacle obstacle() {
        return obstacle;
    }

    boolean isInteger() {
        return number.sort() == Sort.INT;
    }

    Rational coefficientIn(LinearAtom atom) {
        return atom.form().coefficientOf(number.id());
    }

    /** Whether the number also occurs within a leaf of a form. */
    boolean isNestedIn(LinearForm form) {
        for (Term leaf : numbers.linear.leaves(form)) {
            if (leaf != number && mentioning.contains(leaf)) {
                return true;
            }
        }
        return false;
    }

    /** The formula where the number has a value. For an integer, that is meant only where the value is integral. */
    Term at(LinearForm value) {
        return at(TestPoint.at(value));
    }

    /** The same for a point. Only a normal form may be taken at a point that is no value. */
    Term at(TestPoint point) {
        if (point.kind() != TestPoint.Kind.EXACT && obstacle != Obstacle.NONE) {
            throw new IllegalStateException("a limit is taken of a formula that is not linear in " + number.symbol());
        }
        if (!point.value().coefficientOf(number.id()).isZero() || isNestedIn(point.value())) {
            throw new IllegalStateException("the value for " + number.symbol() + " mentions it");
        }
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
        return rewriter.rewrite(formula);
    }

    /** The leaves have been rewritten already. Working on the form keeps an integer's fractional point out of {@code div}. */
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
