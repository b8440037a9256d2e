package org.coversmt.simplify;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.model.Evaluator;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Vanishing;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearTerms;

/** The linear equations that hold wherever a formula does, by Karr's method: each model off the hull so far removes one. */
final class AffineHull {
    private static final int MOST_LEAVES = 8;

    private AffineHull() {}

    /** Equations over the leaves of the formula's own; none unless it has several, as cases that lie on one line do. */
    static List<Term> equations(Workspace workspace, GroundSolver solver, Term formula) {
        TermFactory terms = workspace.terms();
        LinearTerms linear = new LinearTerms(terms, workspace.budget());
        List<Term> own = Size.of(formula).ownAtoms.keys().stream()
                .filter(atom -> atom.isEquation() && atom.isComparison())
                .toList();
        Set<Term> leaves = new LinkedHashSet<>();
        own.forEach(equation -> leaves.addAll(linear.leaves(linear.difference(equation))));
        if (own.size() < 2 || leaves.size() < 2 || leaves.size() > MOST_LEAVES || !solver.check(List.of(formula))) {
            return List.of();
        }
        Evaluator origin = new Evaluator(solver.model());
        List<LinearForm> hull = leaves.stream()
                .map(leaf -> LinearForm.of(leaf.id()).plus(origin.number(leaf).negate()))
                .toList();
        while (solver.check(List.of(
                formula, terms.not(terms.and(hull.stream().map(linear::isZero).toList()))))) {
            Evaluator point = new Evaluator(solver.model());
            hull = Vanishing.combinations(
                    hull, form -> LinearForm.constant(point.number(terms, form)), workspace.budget());
        }
        return hull.stream().map(linear::isZero).toList();
    }
}
