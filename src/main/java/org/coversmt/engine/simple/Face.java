package org.coversmt.engine.simple;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.model.Evaluator;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearTerms;

/**
 * The affine space around a model in which the same literals hold: their equations, and the bounds that the model meets. A hull takes
 * it in whole. Single points would need a question for each dimension, and their arbitrary values would make its coefficients huge.
 */
final class Face {
    private final TermFactory terms;
    private final Budget budget;

    private final Evaluator model;

    /** What variables equal, in terms of lower ones. */
    private final Map<Integer, LinearForm> solutions = new HashMap<>();

    Face(Workspace workspace, LinearTerms linear, Evaluator model, List<Term> formulas) {
        this.terms = workspace.terms();
        this.budget = workspace.budget();
        this.model = model;
        List<Term> literals = Implicant.literals(
                terms, model, formulas.stream().filter(model::holds).toList());
        for (Term literal : literals) {
            Term atom = literal.atom();
            if (atom.isComparison() && (literal == atom || !atom.isEquation())) {
                LinearForm form = linear.difference(atom);
                Rational value = model.number(terms, form);
                boolean isStrict = (atom.kind() == Kind.LESS) == (literal == atom) && !atom.isEquation();
                if (value.isZero() || (isStrict && value.isUnit() && atom.arg(0).sort() == Sort.INT)) {
                    fix(form);
                }
            }
        }
        for (Term term : Subterms.of(literals).keys()) {
            if (term.arity() > 0 && (term.isApplication() || term.isQuotient())) {
                Stream.concat(term.args().stream(), Stream.of(term))
                        .filter(part -> part.sort().isNumeric())
                        .forEach(part -> fix(linear.formOf(part)));
            }
        }
    }

    /** A form in terms of the variables that are free in the space, so that it is zero just if it vanishes throughout. */
    LinearForm reduced(LinearForm given) {
        LinearForm form = given;
        for (int i = form.size() - 1; i >= 0; i--) {
            LinearForm solution = solutions.get(form.variable(i));
            if (solution != null) {
                int higher = form.size() - 1 - i;
                form = form.substitute(form.variable(i), solution);
                budget.spend(1 + form.size() / 8 + form.bits() / 8);
                i = form.size() - higher;
            }
        }
        return form;
    }

    private void fix(LinearForm given) {
        LinearForm form = reduced(given.plus(model.number(terms, given).negate()));
        if (!form.isConstant()) {
            solutions.put(form.variable(form.size() - 1), form.solvedFor(form.variable(form.size() - 1)));
        }
    }
}
