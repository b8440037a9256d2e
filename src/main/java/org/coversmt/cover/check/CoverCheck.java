package org.coversmt.cover.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.projection.OpenInstantiator;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Throws if an answer is found to be wrong. A short answer can hide a pigeonhole problem, so each question gets a counted
 * effort. That effort is outside the limits of the command, and its terms are released, so a check changes no answer.
 */
public final class CoverCheck {
    private static final long TICKS_TO_PROVE = 5_000_000;
    private static final long TICKS_FOR_WITNESSES = 2_000_000;

    private final Workspace workspace;
    private final TermFactory terms;

    public CoverCheck(Workspace limited) {
        workspace = limited.withoutLimits();
        terms = workspace.terms();
    }

    /** The formula must imply its cover, and each model of the cover must have a witness. */
    public void ofCover(Term formula, Elimination elimination, Term cover) {
        check(formula, elimination, cover, readsOnlyKnownIndexes(formula, elimination));
    }

    /** The same for an equivalent, whose witnesses may change no array. */
    public void ofEquivalent(Term formula, Elimination elimination, Term equivalent) {
        check(formula, elimination, equivalent, true);
    }

    private void check(Term formula, Elimination elimination, Term cover, boolean fixesArrays) {
        require(mayFollow(formula, cover), "the formula does not imply its cover");
        require(
                mayHaveWitnesses(formula, elimination, cover, fixesArrays),
                "the cover has a model in which the formula has no witness");
    }

    /** A cover reads a kept array as a function, to which a witness may add entries, but only at indexes that it chooses. */
    private boolean readsOnlyKnownIndexes(Term formula, Elimination elimination) {
        List<Term> formulas = new ArrayList<>(List.of(formula));
        formulas.addAll(OpenInstantiator.instancesFor(Job.of(workspace, elimination), List.of(formula)));
        Set<Term> chosen = new HashSet<>();
        for (Term term : elimination.openSubterms(formulas).keys()) {
            if ((term.has(Symbol.Role.SELECT) || term.has(Symbol.Role.STORE)) && chosen.contains(term.arg(1))) {
                return false;
            }
            boolean eliminated = term.isApplication() && elimination.eliminates(term.symbol());
            if (!term.sort().isListed() && (eliminated || !Collections.disjoint(chosen, term.args()))) {
                chosen.add(term);
            }
        }
        return true;
    }

    /** Two quantifier-free terms must be equal where a formula holds. */
    public void ofSimplification(Term given, Term original, Term simplified) {
        int mark = terms.mark();
        boolean agree = original.isBool()
                ? mayFollow(terms.and(given, original), simplified) && mayFollow(terms.and(given, simplified), original)
                : mayFollow(given, terms.equal(original, simplified));
        terms.release(mark);
        require(agree, "the simplified term differs from the original");
    }

    /** Each model of a projection must have a witness. */
    public void ofProjection(Term formula, Elimination elimination, Term projection) {
        require(
                mayHaveWitnesses(formula, elimination, projection, readsOnlyKnownIndexes(formula, elimination)),
                "the projection has a model in which the formula has no witness");
    }

    /** False only if there is a counterexample. Where the proof takes too long, one model of the premise is tried. */
    private boolean mayFollow(Term premise, Term conclusion) {
        Boolean proved = attempt(TICKS_TO_PROVE, () -> workspace.implies(premise, conclusion));
        if (proved != null) {
            return proved;
        }
        return !Boolean.FALSE.equals(attempt(TICKS_TO_PROVE, () -> {
            Model model = workspace.modelOf(List.of(premise));
            return model == null || new Evaluator(model).holds(conclusion);
        }));
    }

    private boolean mayHaveWitnesses(Term formula, Elimination elimination, Term answer, boolean fixesArrays) {
        if (!elimination.isOpen(formula)) {
            return mayFollow(answer, formula);
        }
        // An elimination remembers terms, so the search, whose terms are released, needs one of its own.
        Elimination own = Elimination.ofExactly(elimination.symbolsIn(List.of(formula)));
        return !Boolean.TRUE.equals(attempt(
                TICKS_FOR_WITNESSES, () -> new WitnessSearch(workspace, formula, answer, own, fixesArrays).findsGap()));
    }

    private @Nullable Boolean attempt(long ticks, Supplier<Boolean> question) {
        int mark = terms.mark();
        try {
            return workspace.budget().attempt(ticks, question);
        } catch (LimitReached undecided) {
            return null;
        } finally {
            terms.release(mark);
        }
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new IllegalStateException("self-check failed: " + fault);
        }
    }
}
