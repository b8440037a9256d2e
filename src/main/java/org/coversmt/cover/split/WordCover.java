package org.coversmt.cover.split;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.cover.projection.Projection;
import org.coversmt.cover.words.AsIntegers;
import org.coversmt.cover.words.WordElimination;
import org.coversmt.cover.words.WordJob;
import org.coversmt.cover.words.WordPurification;
import org.coversmt.model.Evaluator;
import org.coversmt.solver.RestartingSolver;
import org.coversmt.support.Rejection;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordSort;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * The cover of a formula with open words. All else goes first, then the words that have an exact step, and the rest a model at a time. That ends
 * as sorts of words are finite, but once it has to guess values its effort is counted, and it refuses rather than list them all.
 */
final class WordCover {
    private static final long TICKS_AFTER_A_GUESS = 20_000_000;
    private static final int MOST_NARROW_VALUES = 4096;
    private static final int MOST_WIDE_VALUES = 256;

    private final Job job;
    private final TermFactory terms;
    private final Term formula;
    private final RestartingSolver solver;
    private final List<Term> cases = new ArrayList<>();
    private @Nullable Term obstacle;
    private int narrowValues;
    private int wideValues;

    private WordCover(Job job, Term formula) {
        this.job = job;
        this.formula = formula;
        terms = job.terms();
        solver = new RestartingSolver(job.workspace(), List.of(formula));
    }

    /** The formula has its instances of one-variable axioms. */
    static Term of(Job job, Term formula) {
        WordPurification pure = new WordPurification(job, formula, null);
        Term rest =
                new WordElimination(pure.words(), Splitter.coverOfInstantiated(pure.others(), pure.formula())).run();
        Job own = pure.words().job();
        List<Term> parts = new ArrayList<>();
        List<Term> open = new ArrayList<>();
        for (Term conjunct : Junctions.operands(job.terms(), Kind.AND, rest, own.elimination())) {
            (own.isOpen(conjunct) ? open : parts).add(conjunct);
        }
        for (List<Term> component : open.isEmpty() ? List.<List<Term>>of() : Components.of(own, open, false)) {
            Term tied = job.terms().and(component);
            AsIntegers integers = new AsIntegers(own);
            Term numeric = integers.of(tied);
            parts.add(
                    numeric != null
                            ? Splitter.coverOfInstantiated(job.eliminatingOnly(integers.variables()), numeric)
                            : new WordCover(own, tied).byModels());
        }
        return job.elimination()
                .requireKept(own.elimination().requireKept(job.terms().and(parts)));
    }

    private Term byModels() {
        boolean goesOn = true;
        while (goesOn && obstacle == null) {
            goesOn = addCase();
        }
        if (goesOn && !Boolean.TRUE.equals(job.budget().attempt(TICKS_AFTER_A_GUESS, this::finishes))) {
            throw Rejection.unsupported("there may be no short cover: no rule eliminates the word in "
                    + Excerpt.of(Objects.requireNonNull(obstacle)) + ", and its values are too many to try");
        }
        return Shapes.factoredOr(terms, cases);
    }

    private boolean finishes() {
        while (narrowValues <= MOST_NARROW_VALUES && wideValues <= MOST_WIDE_VALUES) {
            if (!addCase()) {
                return true;
            }
        }
        return false;
    }

    /** Adds the case of a model that no case has yet, and tells whether there was one. */
    private boolean addCase() {
        if (!solver.ready().check(List.of())) {
            return false;
        }
        Evaluator model = new Evaluator(solver.ready().model());
        Term implicant = terms.and(Implicant.of(terms, job.elimination(), model, List.of(formula)));
        Job own = job.eliminatingOnly(job.elimination().symbolsIn(List.of(implicant)));
        WordElimination elimination = new WordElimination(new WordJob(own, model), implicant);
        Term found = Projection.requireCase(own, model, elimination.run());
        obstacle = elimination.obstacle() != null ? elimination.obstacle() : obstacle;
        narrowValues += elimination.obstacle() != null ? 1 : 0;
        wideValues += elimination.pinnedBits() > WordSort.MOST_BITS_TO_LIST ? 1 : 0;
        cases.add(found);
        solver.add(terms.not(found));
        job.budget().report(cases.size() + " cases");
        return true;
    }
}
