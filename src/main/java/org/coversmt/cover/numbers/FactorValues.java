package org.coversmt.cover.numbers;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.coversmt.model.Evaluator;
import org.coversmt.number.Rational;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Substitution;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Eliminates a number to which the linear part of a formula leaves only a few values, by a case for each. The result is an equivalent. */
final class FactorValues {
    private static final int MOST_VALUES = 32;
    private static final long TICKS = 1_000_000;

    private FactorValues() {}

    /** Null if there may be more. */
    static @Nullable Term without(Workspace workspace, Term number, Term formula) {
        TermFactory terms = workspace.terms();
        List<Term> values = formula.hasQuantifier()
                ? null
                : workspace.budget().attempt(TICKS, () -> values(workspace, number, formula));
        return values == null
                ? null
                : terms.or(values.stream()
                        .map(value ->
                                new Substitution(terms, Map.of(number, value), workspace.budget()).rewrite(formula))
                        .toList());
    }

    /** Taking products for free functions loses no value. */
    private static @Nullable List<Term> values(Workspace workspace, Term number, Term formula) {
        TermFactory terms = workspace.terms();
        GroundSolver solver = new GroundSolver(workspace.withoutGeneralAxioms().withOpaqueProducts());
        solver.add(formula);
        Set<Rational> values = new TreeSet<>();
        while (solver.check(List.of())) {
            Rational value = new Evaluator(solver.model()).number(number);
            if (!values.add(value) || values.size() > MOST_VALUES) {
                return null;
            }
            solver.add(terms.not(terms.equal(number, terms.arithmetic().numeral(value, number.sort()))));
        }
        return values.stream()
                .map(value -> terms.arithmetic().numeral(value, number.sort()))
                .toList();
    }
}
