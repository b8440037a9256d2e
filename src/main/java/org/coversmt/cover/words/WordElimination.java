package org.coversmt.cover.words;

import java.util.List;
import java.util.Objects;
import org.coversmt.cover.job.Conjuncts;
import org.coversmt.model.Evaluator;
import org.coversmt.term.Kind;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates words and Bools one at a time, each by the first step that applies. Steps that make cases wait until no other helps. Without a
 * model, what no exact step takes stays in the formula. With one, such a word gets a term that satisfies its conjuncts there, or else its value.
 */
public final class WordElimination {
    /** Without a model, a step may copy so many open subterms at most, unless it leaves none open. */
    private static final int MOST_COPIED = 600;

    private static final int MOST_GUESSES = 60;
    /** The image of an operator can be as hard as what it replaces, so the steps for each word are counted. */
    private static final int STEPS_PER_TERM = 8;

    /** The kinds of step, in the order in which they are tried. */
    private enum Tier {
        DEFINITIONS,
        ONE_CASE,
        SEVERAL_CASES,
        GUESSES
    }

    private final WordJob job;
    private final TermFactory terms;
    private final Conjuncts conjuncts;
    private long stepsLeft;
    private @Nullable Term obstacle;
    private int pinnedBits;

    public WordElimination(WordJob job, Term formula) {
        this.job = job;
        terms = job.terms;
        conjuncts = new Conjuncts(job.job, job.folded(formula));
        stepsLeft = (long) STEPS_PER_TERM
                * job.job.elimination().openSubterms(List.of(formula)).size();
    }

    public Term run() {
        Tier tier = Tier.DEFINITIONS;
        while (true) {
            Symbol next = conjuncts.takeCheapest();
            if (next == null) {
                if (tier == (job.model == null ? Tier.SEVERAL_CASES : Tier.GUESSES)) {
                    return conjuncts.formula();
                }
                tier = Tier.values()[tier.ordinal() + 1];
                conjuncts.offerAllAgain();
                continue;
            }
            Uses uses = new Uses(job, terms.constant(next), conjuncts.mentioning(next));
            Term result = uses.variable.isBool() ? stepOfFlag(uses, tier) : step(uses, tier);
            if (result != null) {
                conjuncts.replace(uses.conjuncts, job.folded(result));
                if (tier.compareTo(Tier.ONE_CASE) > 0) {
                    conjuncts.offerAllAgain();
                }
                tier = Tier.DEFINITIONS;
            }
        }
    }

    /** A term in which a word had to be guessed, or null if every step was exact. */
    public @Nullable Term obstacle() {
        return obstacle;
    }

    /** The width of the widest word that got its value in the model, or zero. */
    public int pinnedBits() {
        return pinnedBits;
    }

    private @Nullable Term stepOfFlag(Uses uses, Tier tier) {
        Steps steps = new Steps(job, uses);
        for (Term conjunct : uses.conjuncts) {
            if (conjunct.atom() == uses.variable) {
                return steps.at(terms.bool(!conjunct.isNegation()));
            }
            int side = conjunct.kind() == Kind.EQUAL ? conjunct.args().indexOf(uses.variable) : -1;
            if (side >= 0 && !uses.isIn(conjunct.arg(1 - side))) {
                return steps.at(conjunct.arg(1 - side));
            }
        }
        return tier.compareTo(Tier.SEVERAL_CASES) < 0
                ? null
                : chosen(uses, List.of(steps.at(terms.bool(true)), steps.at(terms.bool(false))));
    }

    private @Nullable Term step(Uses uses, Tier tier) {
        Steps steps = new Steps(job, uses);
        if (tier == Tier.DEFINITIONS) {
            Term solved = steps.solved(false);
            return solved != null ? solved : assembled(uses, steps, false);
        }
        if (tier == Tier.GUESSES) {
            return guessed(uses, steps);
        }
        Term solved = tier == Tier.SEVERAL_CASES ? steps.solved(true) : null;
        if (solved != null) {
            return solved;
        }
        Term result = stepsLeft <= 0 ? null : tier == Tier.ONE_CASE ? inOneCase(uses, steps) : inCases(uses, steps);
        stepsLeft -= result == null ? 0 : 1;
        return result == null && tier == Tier.SEVERAL_CASES ? assembled(uses, steps, true) : result;
    }

    private @Nullable Term assembled(Uses uses, Steps steps, boolean inPart) {
        Term definition = Wiring.definition(job, uses, inPart);
        return definition == null ? null : steps.at(definition);
    }

    private @Nullable Term inOneCase(Uses uses, Steps steps) {
        Term result = Boundaries.ofBounds(job, uses);
        result = result != null ? result : chosen(uses, steps.atEnds());
        result = result != null ? result : steps.respelled();
        result = result != null ? result : steps.peeled();
        result = result != null ? result : steps.sliced();
        return result != null || uses.parents.stream().allMatch(Term::isBool) ? result : steps.bitwise();
    }

    private @Nullable Term inCases(Uses uses, Steps steps) {
        List<Term> cases = Boundaries.cases(job, uses);
        cases = cases != null ? cases : steps.undone();
        return chosen(uses, cases != null ? cases : steps.byDistance());
    }

    /** The disjunction of some cases, or the first that holds in the model. It is null if there are none, or they are too large to go on with. */
    private @Nullable Term chosen(Uses uses, @Nullable List<Term> cases) {
        if (cases == null) {
            return null;
        }
        if (job.model == null) {
            return (long) uses.size * cases.size() > MOST_COPIED && job.job.isOpen(cases.get(0))
                    ? null
                    : terms.or(cases);
        }
        for (Term candidate : cases) {
            if (job.model.holds(candidate)) {
                return candidate;
            }
        }
        throw new IllegalStateException("no case for the word " + uses.variable.symbol() + " holds in its model");
    }

    private Term guessed(Uses uses, Steps steps) {
        Evaluator model = Objects.requireNonNull(job.model);
        Term culprit = uses.parents.stream()
                .filter(Term::isApplication)
                .findFirst()
                .orElse(uses.conjuncts.get(0).atom());
        obstacle = obstacle == null ? culprit : obstacle;
        for (Term guess : steps.guesses().stream().limit(MOST_GUESSES).toList()) {
            Term instance = steps.at(guess);
            if (model.holds(instance)) {
                return instance;
            }
        }
        obstacle = culprit;
        pinnedBits = Math.max(pinnedBits, uses.variable.width());
        return steps.at(Objects.requireNonNull(model.valueTerm(terms, uses.variable)));
    }
}
