package org.coversmt.simplify.word;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Kind;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordValues;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a junction of a few comparisons that says what a longer formula about a few words does. Samples propose one, and a solver proves it or
 * gives another sample, so a new kind of comparison can make answers smaller but never wrong.
 */
public final class ShortForms {
    private static final int MOST_LEAVES = 6;
    private static final int MOST_SUBTERMS = 3000;
    private static final int MOST_LITERALS = 4;
    private static final int FIRST_SAMPLES = 20;
    private static final int DRAWS = 200;
    private static final int MOST_ROUNDS = 40;
    private static final int PLAIN_COST = 5;
    private static final int MOST_TO_PAIR = 300;
    private static final long MOST_TICKS = 1_500_000;

    /** A literal that all samples of one truth value share, with the others that it rules out. */
    private record Option(Comparisons.Atom atom, boolean positive, long excludes) {}

    private final Workspace workspace;
    private final TermFactory terms;
    private final Term given;
    private final Term formula;
    private final List<Term> leaves;
    private final Comparisons comparisons;

    private ShortForms(Workspace workspace, Term given, Term formula, List<Term> subterms, List<Term> leaves) {
        this.workspace = workspace;
        this.given = given;
        this.formula = formula;
        this.leaves = leaves;
        terms = workspace.terms();
        comparisons = new Comparisons(terms, subterms, leaves);
    }

    /** A formula of at most so many atoms that is shorter and is equivalent where the given one holds, or else the formula. Neither has a quantifier. */
    public static Term of(Workspace workspace, Term given, Term formula, int atoms) {
        List<Term> subterms = Subterms.of(formula).keys();
        List<Term> leaves = subterms.stream()
                .filter(term -> term.isApplication() && term.sort().isWord())
                .toList();
        if (leaves.isEmpty()
                || leaves.size() > MOST_LEAVES
                || subterms.size() > MOST_SUBTERMS
                || Comparisons.cost(formula) <= PLAIN_COST) {
            return formula;
        }
        Term found = workspace
                .budget()
                .attempt(
                        MOST_TICKS,
                        () -> new ShortForms(workspace, given, formula, subterms, leaves)
                                .search(Math.min(atoms, MOST_LITERALS)));
        return found == null ? formula : found;
    }

    private @Nullable Term search(int mostLiterals) {
        drawSamples();
        GroundSolver solver = null;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Term conjunction = propose(true, mostLiterals);
            Term disjunction = propose(false, mostLiterals);
            Term guess = conjunction == null
                            || (disjunction != null && Comparisons.cost(disjunction) < Comparisons.cost(conjunction))
                    ? disjunction
                    : conjunction;
            if (guess == null || Comparisons.cost(guess) >= Comparisons.cost(formula)) {
                return null;
            }
            if (solver == null) {
                solver = new GroundSolver(workspace);
                solver.add(given);
            }
            if (!solver.check(List.of(guess, terms.not(formula)))
                    && !solver.check(List.of(formula, terms.not(guess)))) {
                return guess;
            }
            addSample(new Evaluator(solver.model()), Comparisons.MOST_SAMPLES);
        }
        return null;
    }

    private void addSample(Evaluator model, int most) {
        boolean truth = model.holds(formula);
        if (comparisons.samples[truth ? 1 : 0] < most) {
            workspace.budget().spend(comparisons.atoms.size() / 2);
            comparisons.addSample(model, truth);
        }
    }

    /** Random words, and words near each other and near the constants of the formula. */
    private void drawSamples() {
        Random random = new Random(1);
        Model model = Model.ofDefaults(terms, workspace.axioms());
        List<BigInteger> near = new ArrayList<>(List.of(BigInteger.ZERO));
        comparisons.values.forEach(value -> near.add(value.bits()));
        for (int draw = 0; draw < DRAWS; draw++) {
            Evaluator sample = new Evaluator(model);
            BigInteger last = BigInteger.ZERO;
            for (Term leaf : leaves) {
                last = switch (random.nextInt(6)) {
                    case 0 -> last.add(BigInteger.valueOf(random.nextInt(3) - 1L));
                    case 1 -> near.get(random.nextInt(near.size())).add(BigInteger.valueOf(random.nextInt(3) - 1L));
                    case 2 ->
                        BigInteger.ONE
                                .shiftLeft(random.nextInt(leaf.width()))
                                .subtract(BigInteger.valueOf(random.nextInt(2)));
                    case 3 ->
                        new BigInteger(1 + random.nextInt(leaf.width()), random)
                                .multiply(BigInteger.valueOf(random.nextBoolean() ? 1 : -1));
                    default -> new BigInteger(leaf.width(), random);
                };
                sample.bind(leaf, model.numbers().wordElement(leaf.sort(), WordValues.wrapped(last, leaf.width())));
            }
            if (sample.holds(given)) {
                addSample(sample, FIRST_SAMPLES);
            }
            workspace.budget().spend(sample.mark() / 4);
        }
    }

    /** A cheap conjunction or disjunction that agrees with the formula on all samples, or null if none is found. */
    private @Nullable Term propose(boolean conjunctive, int mostLiterals) {
        int shared = conjunctive ? 1 : 0;
        long all = mask(comparisons.samples[shared]);
        long others = mask(comparisons.samples[1 - shared]);
        Map<Long, Option> options = new LinkedHashMap<>();
        for (Comparisons.Atom atom : comparisons.atoms) {
            if (atom.holds[shared] == all) {
                options.putIfAbsent(
                        others & ~atom.holds[1 - shared], new Option(atom, true, others & ~atom.holds[1 - shared]));
            }
            if (atom.holds[shared] == 0) {
                options.putIfAbsent(atom.holds[1 - shared], new Option(atom, false, atom.holds[1 - shared]));
            }
        }
        List<Option> chosen =
                cover(options.values().stream().limit(MOST_TO_PAIR).toList(), others, mostLiterals);
        return chosen == null
                ? null
                : terms.junction(
                        conjunctive ? Kind.AND : Kind.OR,
                        chosen.stream()
                                .map(option -> comparisons.literal(option.atom, option.positive == conjunctive))
                                .toList());
    }

    private static long mask(int count) {
        return count == Long.SIZE ? -1 : (1L << count) - 1;
    }

    /** The cheapest option that rules out all samples, or else the cheapest pair, after taking the options that rule out most. */
    private static @Nullable List<Option> cover(List<Option> options, long samples, int mostLiterals) {
        List<Option> chosen = new ArrayList<>();
        for (long left = samples; chosen.size() < mostLiterals && !options.isEmpty(); ) {
            List<Option> best = cheapest(options, left, mostLiterals - chosen.size() > 1);
            if (!best.isEmpty()) {
                chosen.addAll(best);
                return chosen;
            }
            long open = left;
            Option widest =
                    Collections.max(options, Comparator.comparingInt(option -> Long.bitCount(option.excludes & open)));
            chosen.add(widest);
            left &= ~widest.excludes;
        }
        return null;
    }

    private static List<Option> cheapest(List<Option> options, long samples, boolean mayPair) {
        List<Option> best = List.of();
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < options.size(); i++) {
            Option first = options.get(i);
            if ((samples & ~first.excludes) == 0) {
                return List.of(first);
            }
            for (int j = 0; mayPair && j < i; j++) {
                Option second = options.get(j);
                if ((samples & ~(first.excludes | second.excludes)) == 0
                        && first.atom.cost + second.atom.cost < least) {
                    least = first.atom.cost + second.atom.cost;
                    best = List.of(second, first);
                }
            }
        }
        return best;
    }
}
