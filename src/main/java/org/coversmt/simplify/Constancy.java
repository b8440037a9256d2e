package org.coversmt.simplify;

import java.util.List;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.number.Rational;
import org.coversmt.sat.SatSolver;
import org.coversmt.simplify.word.WordSamples;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Kind;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** Decides whether a cover is {@code false} or {@code true}, whatever that takes, since users rely on seeing those words. */
final class Constancy {
    private static final int CONJUNCTS_TO_EVALUATE = 8;
    private static final int HEIGHT_OF_PLAIN_CLAUSE = 4;
    private static final int HEIGHT_OF_A_PROGRAM = 16;
    private static final int MANY_CONJUNCTS = 200;
    private static final int SPREAD_OF_NUMBERS = 1009;
    private static final long TICKS_TO_DECIDE = 100_000;
    private static final long TICKS_PER_CONJUNCT_TO_DECIDE = 200;
    private static final long TICKS_PER_LEVEL_TO_DECIDE = 10;

    private Constancy() {}

    /** The truth value of a formula modulo the axioms, or the formula if it has none. The context assumes nothing. */
    static Term decided(Context context, Term formula, @Nullable Source source) {
        if (formula.isFalse() || (formula.isTrue() && context.workspace.axioms().isEmpty())) {
            return formula;
        }
        List<Term> conjuncts = formula.kind() == Kind.AND ? formula.args() : List.of(formula);
        List<Term> conditions = formula.height() > HEIGHT_OF_A_PROGRAM
                ? FreeLiterals.others(context.workspace.axioms(), conjuncts)
                : conjuncts;
        if (!isSatisfiable(context, conditions, source)) {
            return context.terms.bool(false);
        }
        return conditions.size() == conjuncts.size() && allValid(context, conjuncts)
                ? context.terms.bool(true)
                : formula;
    }

    private static boolean isSatisfiable(Context context, List<Term> conjuncts, @Nullable Source source) {
        if (source == null) {
            return context.solver().check(conjuncts);
        }
        // Merely reading the cover takes steps for each conjunct, and for each level of a deep one.
        long ticks = TICKS_TO_DECIDE;
        for (Term conjunct : conjuncts) {
            ticks += TICKS_PER_CONJUNCT_TO_DECIDE + TICKS_PER_LEVEL_TO_DECIDE * conjunct.height();
        }
        SatSolver.Outcome quickly =
                source.isDecided() || (conjuncts.size() > MANY_CONJUNCTS && source.isSmallerThan(conjuncts.size()))
                        ? SatSolver.Outcome.CONFLICT_LIMIT
                        : context.attempt(conjuncts, ticks, Long.MAX_VALUE);
        return quickly == SatSolver.Outcome.CONFLICT_LIMIT
                ? source.isSatisfiable()
                : quickly == SatSolver.Outcome.SATISFIABLE;
    }

    private static boolean allValid(Context context, List<Term> conjuncts) {
        // Nearly any model falsifies a large formula, and evaluating it is far cheaper than a search.
        for (Term conjunct : conjuncts.subList(0, Math.min(conjuncts.size(), CONJUNCTS_TO_EVALUATE))) {
            if (conjunct.height() > HEIGHT_OF_PLAIN_CLAUSE
                    && context.workspace.axioms().isEmpty()
                    && isFalseByDefault(context.workspace, conjunct)) {
                return false;
            }
        }
        for (Term conjunct : conjuncts) {
            if (context.solver().check(List.of(context.terms.not(conjunct)))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isFalseByDefault(Workspace workspace, Term formula) {
        GroundSolver plain = new GroundSolver(workspace);
        for (Term term : Subterms.of(formula).keys()) {
            if (term.isConstant() && term.isValue()) {
                plain.mention(term);
            }
        }
        if (!plain.check(List.of())) {
            return false;
        }
        // By default all numbers are equal, which makes many an equation true.
        Model model = plain.model();
        Evaluator spread = new Evaluator(model);
        long next = 0;
        for (Term term : Subterms.of(formula).keys()) {
            if (term.isConstant() && term.sort().isNumeric()) {
                next += SPREAD_OF_NUMBERS;
                spread.bind(term, model.numbers().element(Rational.of(next)));
            }
        }
        return !new Evaluator(model).holds(formula)
                || !spread.holds(formula)
                || (formula.hasWords() && WordSamples.falsify(model, formula, workspace.budget()));
    }
}
