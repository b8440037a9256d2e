package org.coversmt.simplify;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.coversmt.model.Evaluator;
import org.coversmt.number.Rational;
import org.coversmt.simplify.range.Folding;
import org.coversmt.simplify.range.Range;
import org.coversmt.solver.GroundSolver;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Shapes;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/**
 * Says a formula again, in its context, as prime cubes or prime clauses over an {@link AtomPool}. Samples suggest each
 * cube; a solver proves it or gives another sample. Its solver is its own, so the work may be abandoned anywhere.
 */
final class PrimeForms {
    private static final int MOST_QUOTIENTS = 4;
    private static final int MOST_QUOTIENT_VALUES = 3;
    private static final int TICKS_PER_ATOM_OF_SAMPLE = 4;

    private final TermFactory terms;
    private final Budget budget;
    private final Folding folding;
    private final GroundSolver solver;
    private final Term formula;
    private final List<Term> atoms;
    private final Samples samples;

    /** By literal, what it says of a linear form. */
    private final List<@Nullable Range> ranges = new ArrayList<>();

    /** The hints are formulas whose atoms may be of use. */
    PrimeForms(Context context, Term formula, List<Term> hints) {
        terms = context.terms;
        budget = context.workspace.budget();
        folding = new Folding(context.workspace);
        this.formula = formula;
        solver = new GroundSolver(context.workspace);
        context.formulas().forEach(solver::add);
        AtomPool pool = new AtomPool(context.workspace, formula);
        pool.addStrides();
        AffineHull.equations(context.workspace, solver, formula).forEach(pool::add);
        pool.expand();
        pool.quotients().stream()
                .limit(MOST_QUOTIENTS)
                .forEach(quotient -> pool.addInstances(quotient, fewValues(quotient)));
        hints.forEach(pool::add);
        pool.expand();
        atoms = pool.atoms();
        samples = new Samples(atoms);
        LinearTerms linear = new LinearTerms(terms, budget);
        for (Term atom : atoms) {
            solver.mention(atom);
            Range range = Range.of(linear, atom);
            ranges.add(range);
            ranges.add(range == null ? null : range.complement());
        }
    }

    /** The values that a quotient has where the formula holds, or else where it fails, if those are few. */
    private List<Rational> fewValues(Term quotient) {
        solver.mention(quotient);
        for (boolean side : new boolean[] {true, false}) {
            List<Rational> values = new ArrayList<>();
            List<Term> question = new ArrayList<>(List.of(terms.withSign(formula, side)));
            while (values.size() <= MOST_QUOTIENT_VALUES && solver.check(question)) {
                values.add(new Evaluator(solver.model()).number(quotient));
                question.add(terms.not(terms.equal(
                        quotient, terms.arithmetic().numeral(values.get(values.size() - 1), Sort.INT))));
            }
            if (values.size() <= MOST_QUOTIENT_VALUES) {
                return values;
            }
        }
        return List.of();
    }

    /** The formula as a conjunction of clauses (AND) or a disjunction of cubes (OR); null if that has too many literals. */
    @Nullable
    Term as(Kind kind, int mostLiterals) {
        boolean side = kind == Kind.OR;
        List<IntVector> cubes = new ArrayList<>();
        int literals = 0;
        while (leavesGap(cubes, side)) {
            cubes.add(prime(sample(side), side));
            literals += cubes.get(cubes.size() - 1).size();
            if (literals > mostLiterals) {
                return null;
            }
        }
        cubes.sort(Comparator.comparingInt(IntVector::size));
        for (int i = cubes.size() - 1; i >= 0 && cubes.size() > 1; i--) {
            IntVector cube = cubes.remove(i);
            if (leavesGap(cubes, side)) {
                cubes.add(i, cube);
            }
        }
        cubes.sort(Comparator.comparingInt(cube -> sorted(cube).nextSetBit(0)));
        List<Term> operands = new ArrayList<>();
        for (IntVector cube : cubes) {
            List<Term> members = literalsOf(cube).stream()
                    .map(literal -> side ? literal : terms.not(literal))
                    .map(literal -> literal.isNegation() ? folding.negation(literal.atom()) : literal)
                    .toList();
            operands.add(side ? terms.and(members) : Shapes.clause(terms, members));
        }
        return terms.junction(kind, operands);
    }

    private boolean leavesGap(List<IntVector> cubes, boolean side) {
        List<Term> question = new ArrayList<>(List.of(terms.withSign(formula, side)));
        cubes.forEach(cube -> question.add(terms.not(terms.and(literalsOf(cube)))));
        return solver.check(question);
    }

    private int[] sample(boolean side) {
        budget.spend((long) TICKS_PER_ATOM_OF_SAMPLE * atoms.size());
        return samples.add(new Evaluator(solver.model()), side);
    }

    private IntVector prime(int[] literals, boolean side) {
        IntVector cube;
        do {
            cube = samples.cube(literals, side);
            budget.spend((long) cube.size() * cube.size() * atoms.size());
        } while (!liesWithin(cube, side));
        for (int i = 0; i < cube.size(); i++) {
            for (int weaker : literals) {
                int present = cube.get(i);
                Range range = ranges.get(present);
                Range wider = ranges.get(weaker);
                if (weaker != present && range != null && wider != null && range.implies(wider)) {
                    cube.set(i, weaker);
                    cube.set(i, samples.fits(cube, side) && liesWithin(cube, side) ? weaker : present);
                }
            }
        }
        return cube;
    }

    private boolean liesWithin(IntVector cube, boolean side) {
        List<Term> question = literalsOf(cube);
        question.add(terms.withSign(formula, !side));
        boolean strays = solver.check(question);
        if (strays) {
            sample(!side);
        }
        return !strays;
    }

    /** In the order of their atoms, so that equal parts of cubes are the same term. */
    private List<Term> literalsOf(IntVector cube) {
        List<Term> literals = new ArrayList<>();
        sorted(cube).stream()
                .forEach(literal -> literals.add(terms.withSign(atoms.get(literal / 2), literal % 2 == 0)));
        return literals;
    }

    private static BitSet sorted(IntVector cube) {
        BitSet sorted = new BitSet();
        for (int i = 0; i < cube.size(); i++) {
            sorted.set(cube.get(i));
        }
        return sorted;
    }
}
