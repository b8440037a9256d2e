package org.coversmt.cover.conjunction;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.cover.job.Derivation;
import org.coversmt.support.collect.Hashing;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** The paper's constrained literal: an equation or disequation that holds wherever its constraint does. */
public final class Fact implements Derivation.Step {
    private final Term left;
    private final Term right;
    private final boolean equal;
    private final Constraint constraint;
    private final Derivation.Rule rule;
    private final List<Fact> premises;
    private int number;

    public Fact(
            Term left, Term right, boolean equal, Constraint constraint, Derivation.Rule rule, List<Fact> premises) {
        this.left = left;
        this.right = right;
        this.equal = equal;
        this.constraint = constraint;
        this.rule = rule;
        this.premises = premises;
    }

    @Override
    public Term left() {
        return left;
    }

    @Override
    public Term right() {
        return right;
    }

    @Override
    public boolean isEquation() {
        return equal;
    }

    public Constraint constraint() {
        return constraint;
    }

    @Override
    public Derivation.Rule rule() {
        return rule;
    }

    @Override
    public List<Fact> premises() {
        return premises;
    }

    /** Its place in the derivation, from one; zero until it has been accepted. */
    @Override
    public int number() {
        return number;
    }

    @Override
    public List<Term> conditions() {
        return constraint.conditions();
    }

    public void setNumber(int place) {
        number = place;
    }

    /** Whether the literal is the empty clause. */
    @Override
    public boolean isContradiction() {
        return equal ? left != right && left.isValue() && right.isValue() : left == right;
    }

    /** The same for any two facts that differ at most in their constraints and the order of their sides. */
    public IntTuple literalKey() {
        if (isContradiction()) {
            return new IntTuple();
        }
        return new IntTuple(Math.min(left.id(), right.id()), Math.max(left.id(), right.id()), equal ? 1 : 0);
    }

    /** The fact as a clause that a person would write. */
    public Term clause(TermFactory terms) {
        Term literal = terms.withSign(terms.equal(left, right), equal);
        if (!literal.isFalse()) {
            return terms.implies(terms.and(constraint.conditions()), literal);
        }
        List<Term> alternatives = new ArrayList<>(constraint.size());
        for (Term condition : constraint.conditions()) {
            alternatives.add(terms.not(condition));
        }
        return terms.or(alternatives);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fact fact
                && left == fact.left
                && right == fact.right
                && equal == fact.equal
                && constraint == fact.constraint;
    }

    @Override
    public int hashCode() {
        return Hashing.mix(left.hashCode(), right.hashCode());
    }
}
