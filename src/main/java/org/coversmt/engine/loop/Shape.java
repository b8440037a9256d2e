package org.coversmt.engine.loop;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.model.Evaluator;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Shapes;
import org.coversmt.term.linear.Floors;
import org.coversmt.term.linear.LinearAtom;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/** The literals by which a model takes a step. Numbers are compared in them only by orders and equations, so each is convex. */
final class Shape {
    private Shape() {}

    /** The literals, or null if one of them has an operator that a loop cannot move along. */
    static @Nullable List<Term> of(
            TermFactory terms, Budget budget, LinearTerms linear, Evaluator model, Term relation) {
        List<Term> literals = new ArrayList<>();
        for (Term literal : Implicant.literals(terms, model, List.of(relation))) {
            for (Term part :
                    literal.kind() == Kind.DISTINCT ? Shapes.disequations(terms, literal, budget) : List.of(literal)) {
                literals.add(withoutQuotient(linear, oriented(terms, model, part)));
            }
        }
        return Subterms.of(literals).keys().stream().anyMatch(term -> term.kind() == Kind.TO_INT || term.isNonlinear())
                ? null
                : literals;
    }

    private static Term oriented(TermFactory terms, Evaluator model, Term literal) {
        Term atom = literal.atom();
        if (!literal.isNegation() || !atom.isEquation() || !atom.isComparison()) {
            return literal;
        }
        int lower = model.number(atom.arg(0)).compareTo(model.number(atom.arg(1))) < 0 ? 0 : 1;
        return terms.arithmetic().less(atom.arg(lower), atom.arg(1 - lower));
    }

    /** A bound on a quotient is one on its dividend, which then may move by any amount. */
    private static Term withoutQuotient(LinearTerms linear, Term literal) {
        LinearAtom bound = literal.hasCases() ? LinearAtom.ofBound(linear, literal) : null;
        if (bound == null
                || !linear.hasIntegerLeaves(bound.form())
                || literal.atom().arg(0).sort() != Sort.INT) {
            return literal;
        }
        LinearForm plain = Floors.withoutQuotient(linear, bound.weakened(), null);
        return plain == null ? literal : linear.atMostZero(plain.plus(Rational.MINUS_ONE), true);
    }
}
