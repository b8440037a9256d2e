package org.coversmt.cover.define;

import java.util.List;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Term;
import org.coversmt.term.formula.DefinedConstants;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/** Replaces eliminated constants that a conjunct defines. That often unties the conjuncts, and spares case splits. */
public final class Definitions {
    private static final int MANY_CHOICES = 5;
    private static final int SYMBOLS_PER_ONE_LEFT = 3;

    private Definitions() {}

    /** The formula after {@link #byCases}, and after {@link #substitute} has been repeated until it finds nothing. */
    public static Term substituteAll(Job job, Term formula) {
        Term byCases = byCases(job, Junctions.conjuncts(job.terms(), formula));
        return repeatedly(job, byCases == null ? formula : byCases, true);
    }

    /** The same without definitions by cases, for a formula that a solver will search: it does better with the clauses. */
    public static Term substituteEquations(Job job, Term formula) {
        return repeatedly(job, formula, false);
    }

    private static Term repeatedly(Job job, Term formula, boolean keptFirst) {
        Term current = formula;
        for (Term next = formula;
                next != null;
                next = substitute(job, Junctions.conjuncts(job.terms(), current), keptFirst)) {
            current = next;
        }
        return current;
    }

    /** The conjunction with its definitions put in, or null if it has none by cases. See {@link CaseDefinitions}. */
    public static @Nullable Term byCases(Job job, List<Term> conjuncts) {
        CaseDefinitions.Outcome outcome = CaseDefinitions.substitute(job, conjuncts);
        return outcome == null ? null : outcome.formula();
    }

    /**
     * The same, but null unless that leaves few symbols or settles many cases for good. The methods for what is left find an
     * open {@code ite} within arithmetic harder than a flat formula, and prune few cases better than the simplifier does.
     */
    public static @Nullable Term byCasesIfEasier(Job job, List<Term> conjuncts) {
        CaseDefinitions.Outcome outcome = CaseDefinitions.substitute(job, conjuncts);
        if (outcome == null) {
            return null;
        }
        int left = job.elimination().symbolsIn(List.of(outcome.formula())).size();
        return outcome.keptChoices() >= MANY_CHOICES
                        || SYMBOLS_PER_ONE_LEFT * left
                                <= job.elimination().symbolsIn(conjuncts).size()
                ? outcome.formula()
                : null;
    }

    /** Sums within sums could grow quadratically; numbers have a better order of their own. */
    public static boolean isOpenSum(Job job, Term value) {
        return LinearTerms.isLinearOperator(value) && job.isOpen(value);
    }

    /** The conjunction with definitions put in, or null if it has none. A used definition itself becomes true. */
    public static @Nullable Term substitute(Job job, List<Term> conjuncts) {
        return substitute(job, conjuncts, false);
    }

    /** With {@code keptFirst}, a constant that equals a kept term gets that value, whatever else it equals. */
    private static @Nullable Term substitute(Job job, List<Term> conjuncts, boolean keptFirst) {
        DefinedConstants found = new DefinedConstants(job.terms(), job.budget(), job.elimination());
        for (Term conjunct : keptFirst ? conjuncts : List.<Term>of()) {
            if (conjunct.isEquation() && job.isOpen(conjunct.arg(0)) != job.isOpen(conjunct.arg(1))) {
                found.note(conjunct, false);
            }
        }
        for (Term conjunct : conjuncts) {

            found.note(conjunct, false);
        }
        if (found.defined().isEmpty()) {
            return null;
        }
        Term result = found.rewrite(job.terms().and(conjuncts));
        if (job.derivation() != null) {
            for (Term variable : found.defined()) {
                job.derivation().definition(variable, found.rewrite(variable));
            }
        }
        return found.defined().isEmpty() ? null : result;
    }
}
