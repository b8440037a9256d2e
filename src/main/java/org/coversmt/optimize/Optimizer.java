package org.coversmt.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.number.Rational;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Each model gives a {@link Region}, whose supremum the simplex finds, and the search is repeated above that. There are
 * finitely many regions, so an objective without a bound comes to one that shows it. Integers go up in doubling steps.
 */
public final class Optimizer {
    private static final int MOST_IMPROVEMENTS = 160;

    /** An objective that still grows by such steps after so long is likely to have no bound, which climbing cannot show. */
    private static final int BITS_OF_A_LONG_STEP = 20;

    private static final long TICKS_TO_CLIMB = 1_000_000;

    private final Workspace workspace;
    private final TermFactory terms;
    private final GroundSolver solver;
    private final List<Term> formulas = new ArrayList<>();
    private final List<Optimum> optima = new ArrayList<>();

    private @Nullable Model model;

    /** Optimizes over quantifier-free formulas that have a model. It makes many terms, which the caller may release. */
    public Optimizer(Workspace workspace, List<Term> assertions, List<Objective> objectives, Priority priority) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        solver = new GroundSolver(workspace);

        add(assertions);
        List<Term> goals = new ArrayList<>();
        for (Objective objective : objectives) {
            Term term = terms.adopt(objective.term());
            goals.add(terms.variable("objective", term.sort()));
            add(List.of(terms.equal(goals.get(goals.size() - 1), term)));
        }
        for (int i = 0; i < goals.size(); i++) {
            Model best = goals.get(i).sort().isWord()
                    ? optimizeWord(goals.get(i), objectives.get(i))
                    : optimize(goals.get(i), objectives.get(i));
            model = priority != Priority.BOX || i == 0 ? best : model;
            if (priority != Priority.BOX && i + 1 < goals.size()) {
                add(List.of(terms.equal(
                        goals.get(i), Objects.requireNonNull(new Evaluator(best).valueTerm(terms, goals.get(i))))));
            }
        }
    }

    public Model model() {
        return Objects.requireNonNull(model);
    }

    public List<Optimum> optima() {
        return optima;
    }

    private void add(List<Term> added) {
        solver.addAll(added);
        formulas.addAll(added);
    }

    /** A word is unsigned, and its bits are settled from the highest down. */
    private Model optimizeWord(Term word, Objective objective) {
        Model best = Objects.requireNonNull(modelOf(terms.bool(true)));
        List<Term> settled = new ArrayList<>();
        for (int position = word.width() - 1; position >= 0; position--) {
            Term wish = terms.withSign(terms.words().bit(position, word), objective.maximizes());
            settled.add(wish);
            if (!new Evaluator(best).holds(wish)) {
                if (solver.check(settled)) {
                    best = solver.model();
                } else {
                    settled.set(settled.size() - 1, terms.not(wish));
                }
            }
        }
        optima.add(new Optimum(objective, Rational.of(new Evaluator(best).word(word)), true));
        return best;
    }

    private Model optimize(Term variable, Objective objective) {
        Term goal = objective.maximizes() ? variable : terms.arithmetic().negate(variable);
        Model best = Objects.requireNonNull(modelOf(terms.bool(true)));
        return formulas.stream().anyMatch(formula -> formula.hasProducts() || formula.hasCalls())
                ? climb(goal, objective, best)
                : byRegions(variable, goal, objective, best);
    }

    /** For linear formulas, in which the simplex can go as far as the literals of a model allow. */
    private Model byRegions(Term variable, Term goal, Objective objective, Model first) {
        Model best = first;
        Rational previous = null;
        // The gain of the last small step, which is the unit of the larger ones; and the next of those.
        Rational unit = Rational.ONE;
        Rational step = null;
        while (true) {
            Region region = new Region(workspace, formulas, best);
            Rational relaxed = region.relaxed(variable, objective.maximizes());
            if (relaxed == null) {
                optima.add(new Optimum(objective, null, false));
                return best;
            }
            Rational bound = region.supremum(variable, objective.maximizes(), relaxed);
            if (step == null) {
                unit = previous == null ? Rational.ONE : unitFor(bound.minus(previous));
                step = previous == null ? unit : unit.plus(unit);
            }
            previous = bound;
            workspace.budget().report("best so far " + (objective.maximizes() ? bound : bound.negate()));
            // The integers of a region can often go as far as fractions could.
            Rational leap = goal.sort() == Sort.INT ? relaxed.floor() : relaxed;
            Model better = leap.compareTo(bound) > 0 ? modelOf(atLeast(goal, leap, false)) : null;
            for (;
                    better == null && step.compareTo(unit) > 0;
                    step = step.times(better == null ? Rational.HALF : Rational.of(2))) {
                better = modelOf(atLeast(goal, bound.plus(step), false));
            }
            if (better == null) {
                better = modelOf(atLeast(goal, bound, true));
                step = null;
            }
            if (better == null) {
                Model attaining = modelOf(atLeast(goal, bound, false));
                optima.add(new Optimum(objective, objective.maximizes() ? bound : bound.negate(), attaining != null));
                return attaining == null ? best : attaining;
            }
            best = better;
        }
    }

    /** Where regions are not convex: asks for better models, in doubling steps, until there is none. A bound that is not attained is never found so. */
    private Model climb(Term goal, Objective objective, Model first) {
        Model best = first;
        Rational step = Rational.ONE;
        long lastTick = workspace.budget().ticks() + TICKS_TO_CLIMB;
        for (int improvements = 0; improvements < MOST_IMPROVEMENTS; improvements++) {
            if (step.bits() > BITS_OF_A_LONG_STEP && workspace.budget().ticks() > lastTick) {
                break;
            }
            Rational value = new Evaluator(best).number(goal);
            Model better = modelOf(atLeast(goal, value.plus(step), false));
            if (better == null && step.isOne()) {
                better = goal.sort() == Sort.INT ? null : modelOf(atLeast(goal, value, true));
                if (better == null) {
                    optima.add(new Optimum(objective, objective.maximizes() ? value : value.negate(), true));
                    return best;
                }
            } else {
                step = step.times(better == null ? Rational.HALF : Rational.of(2));
            }
            best = better == null ? best : better;
        }
        throw new LimitReached("no optimum of " + objective.name() + " was found beside products or recursive calls");
    }

    private static Rational unitFor(Rational gain) {
        return gain.signum() > 0 && gain.compareTo(Rational.ONE) < 0 ? gain : Rational.ONE;
    }

    private Term atLeast(Term goal, Rational bound, boolean strict) {
        return terms.arithmetic().compare(numeral(goal, bound), goal, strict);
    }

    private Term numeral(Term goal, Rational value) {
        return terms.arithmetic().numeral(value, goal.sort());
    }

    private @Nullable Model modelOf(Term assumption) {
        return solver.check(List.of(assumption)) ? solver.model() : null;
    }
}
