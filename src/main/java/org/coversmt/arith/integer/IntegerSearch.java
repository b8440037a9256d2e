package org.coversmt.arith.integer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.coversmt.arith.simplex.Atoms;
import org.coversmt.arith.simplex.DeltaNumber;
import org.coversmt.arith.simplex.Implications;
import org.coversmt.arith.simplex.Row;
import org.coversmt.arith.simplex.Simplex;
import org.coversmt.arith.simplex.Variable;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.number.Register;
import org.coversmt.sat.Literals;
import org.coversmt.sat.SatSolver;
import org.coversmt.sat.SearchStatistics;
import org.coversmt.support.collect.Hashing;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Takes a solution in the reals one step towards the integers. Most steps branch on a variable, which alone need not
 * end on an unbounded problem. So others solve the equations, round, cut, or branch on a sum that the tight bounds
 * prove fractional (cuts from proofs, after Dillig, Dillig and Aiken).
 */
public final class IntegerSearch {
    /** What a step has come to. */
    public enum Outcome {
        INTEGRAL,
        /** There is a new atom to decide, a new implication, or a new solution in the reals. */
        GOES_ON,
        /** The simplex has the reasons. */
        CONFLICT
    }

    private static final int PERIOD = 8;
    private static final int MOST_BITS_OF_CUT = 24;
    private static final int MOST_BITS_AMONG_SLACKS = 4;
    private static final int FIRST_CUBE_TEST = 2;
    private static final int FIRST_SPLIT = 32;
    private static final int FIRST_CHANGE_OF_BRANCHING = 200;
    private static final long TICKS_FOR_EQUATIONS = 200_000;

    private final Simplex simplex;
    private final Atoms atoms;
    private final Implications implications;
    private final SatSolver sat;
    private final Budget budget;
    private final SearchStatistics statistics;
    private final List<Variable> fractional = new ArrayList<>();
    private final SlackBranching slackBranching;
    private final IntVector reasons = new IntVector();
    private int steps;

    /** How large the coefficients of a new sum may be in this step. */
    private int mostBits;

    private int nextCubeTest = FIRST_CUBE_TEST;
    private int nextChangeOfBranching = FIRST_CHANGE_OF_BRANCHING;
    private List<LinearForm> thinDirections = List.of();

    public IntegerSearch(
            Simplex simplex,
            Atoms atoms,
            Implications implications,
            SatSolver sat,
            Budget budget,
            SearchStatistics statistics) {
        this.simplex = simplex;
        this.atoms = atoms;
        this.implications = implications;
        this.sat = sat;
        this.budget = budget;
        this.statistics = statistics;
        slackBranching = new SlackBranching(budget);
    }

    static LinearForm formOf(Variable variable) {
        return variable.definition == null ? LinearForm.of(variable.number) : variable.definition;
    }

    public Outcome step() {
        fractional.clear();
        for (Variable variable : simplex.variables) {
            if (variable.isInteger && variable.definition == null && !variable.value.isInteger()) {
                fractional.add(variable);
            }
        }
        budget.spend(simplex.variables.size() / 16);
        if (fractional.isEmpty()) {
            return Outcome.INTEGRAL;
        }
        if (roundNonBasic()) {
            return Outcome.GOES_ON;
        }
        for (Variable variable : fractional) {
            if (failsGcdTest(Objects.requireNonNull(variable.row))) {
                return Outcome.CONFLICT;
            }
        }
        if (++steps == nextCubeTest) {
            nextCubeTest += steps;
            CubeTest.run(simplex, budget);
            return Outcome.GOES_ON;
        }
        return cutOrBranch();
    }

    private Outcome cutOrBranch() {
        boolean hadTurn = slackBranching.isOn();
        // A branch on a slack can make it an equation, which would leave the first cube test no room.
        boolean slackTurn = steps > FIRST_CUBE_TEST && slackBranching.hasTurn();
        if (hadTurn && !slackTurn) {
            // Those branches may have wandered far out.
            sat.retractDecisions();
            return Outcome.GOES_ON;
        }
        mostBits = slackTurn ? MOST_BITS_AMONG_SLACKS : MOST_BITS_OF_CUT + steps / PERIOD;
        Outcome bySlacks = slackTurn && steps % (4 * PERIOD) != PERIOD - 1 ? branchOnSlack() : null;
        if (bySlacks != null) {
            return bySlacks;
        }
        Outcome outcome =
                steps % PERIOD == PERIOD - 1 ? solveEquations() : steps % PERIOD == PERIOD / 2 - 1 ? cut() : null;
        if (outcome != null) {
            return outcome;
        }
        statistics.countBranch();
        if (branchesAcrossThinDirection()) {
            return Outcome.GOES_ON;
        }
        Variable chosen = narrowest();
        sat.branchOn(atoms.atMost(chosen, chosen.value.floor(), false));
        return Outcome.GOES_ON;
    }

    private @Nullable Outcome branchOnSlack() {
        Variable nearest = SlackBranching.nearestToBound(simplex);
        if (nearest == null) {
            return solveEquations();
        }
        statistics.countBranch();
        sat.branchOn(atoms.atMost(nearest, nearest.value.floor(), false));
        return Outcome.GOES_ON;
    }

    /** Once a search is long, these branches and those on unknowns have long turns, since mixing them spoils both. */
    private boolean branchesAcrossThinDirection() {
        if (steps >= nextChangeOfBranching) {
            nextChangeOfBranching += nextChangeOfBranching / 2;
            thinDirections = thinDirections.isEmpty() ? ThinDirections.of(simplex, budget) : List.of();
        }
        DeltaNumber value = new DeltaNumber();
        for (LinearForm sum : thinDirections) {
            simplex.evaluate(sum, value);
            if (!value.isInteger()) {
                sat.branchOn(atoms.atMostZero(sum.plus(value.floor().negate()), false));
                return true;
            }
        }
        return false;
    }

    /** Follows a pop, which may have removed unknowns. */
    public void reset() {
        thinDirections = List.of();
        steps = 0;
        slackBranching.reset();
        nextCubeTest = FIRST_CUBE_TEST;
        nextChangeOfBranching = FIRST_CHANGE_OF_BRANCHING;
    }

    /** The cube test and popping can leave a variable that is not basic between two integers. */
    private boolean roundNonBasic() {
        boolean moved = false;
        for (Variable variable : simplex.variables) {
            if (variable.row == null && !variable.isDormant && variable.isInteger && !variable.value.isInteger()) {
                simplex.move(variable, DeltaNumber.of(variable.value.floor(), 0));
                moved = true;
            }
        }
        return moved;
    }

    /** Whether what is fixed in a row of integers is no multiple of what the other coefficients have in common. */
    private boolean failsGcdTest(Row row) {
        Rational divisor = Rational.ZERO;
        Rational fixed = Rational.ZERO;
        for (int place = 0; place < row.size && !divisor.isOne(); place++) {
            Variable variable = row.variables[place];
            if (variable.isFixed()) {
                fixed = fixed.plus(row.coefficient(place).times(variable.value.real.get()));
            } else if (variable.isInteger) {
                divisor = divisor.gcd(row.coefficient(place));
            } else {
                return false;
            }
        }
        if (divisor.isOne() || fixed.over(divisor).isInteger()) {
            return false;
        }
        simplex.conflict.clear();
        for (int place = 0; place < row.size; place++) {
            if (row.variables[place].isFixed()) {
                addBothBounds(row.variables[place], simplex.conflict);
            }
        }
        return true;
    }

    private static void addBothBounds(Variable variable, IntVector lits) {
        lits.add(Objects.requireNonNull(variable.lower).lit);
        lits.add(Objects.requireNonNull(variable.upper).lit);
    }

    /** A variable with the fewest values left; among unbounded ones, each in turn. */
    private Variable narrowest() {
        Variable best = fractional.get(Math.floorMod(Hashing.mix(steps, 0), fractional.size()));
        for (Variable variable : fractional) {
            best = variable.width() < best.width() ? variable : best;
        }
        return best;
    }

    private @Nullable Outcome cut() {
        reasons.clear();
        Row row = Objects.requireNonNull(narrowest().row);
        LinearForm cut = GomoryCut.of(row, reasons);
        if (cut == null) {
            return steps < FIRST_SPLIT ? null : split(row);
        }
        if (!cut.isConstant() && cut.times(cut.content().inverse()).bits() > Math.min(mostBits, MOST_BITS_OF_CUT)) {
            return null;
        }
        statistics.countCut();
        return imply(cut);
    }

    /**
     * Where a strict bound or a free variable prevents the cut, branches on the sum that the cut would have argued
     * from.
     */
    private @Nullable Outcome split(Row row) {
        LinearForm.Builder builder = new LinearForm.Builder().add(formOf(row.basic()), Rational.ONE);
        Register slope = new Register();
        for (int place = 1; place < row.size; place++) {
            if (row.variables[place].isInteger) {
                builder.add(
                        formOf(row.variables[place]),
                        row.slope(place, 0, slope).get().round().negate());
            }
        }
        LinearForm sum = builder.build();
        DeltaNumber value = new DeltaNumber();
        simplex.evaluate(sum, value);
        return value.isInteger() ? null : branchOn(sum.plus(value.floor().negate()));
    }

    /** Concludes {@code form <= 0}, which the present values violate, from the reasons. */
    private Outcome imply(LinearForm form) {
        int lit = form.isConstant() ? Literals.NONE : atoms.atMostZero(form, false);
        if (lit != Literals.NONE && sat.isTrue(lit)) {
            // The search chose it freely, and kept it from the simplex.
            sat.branchOn(lit);
            return Outcome.GOES_ON;
        }
        if (lit != Literals.NONE && implications.begin(lit)) {
            for (int i = 0; i < reasons.size(); i++) {
                implications.because(reasons.get(i));
            }
            return Outcome.GOES_ON;
        }
        simplex.conflict.clear();
        for (int i = 0; i < reasons.size(); i++) {
            simplex.conflict.add(reasons.get(i));
        }
        if (lit != Literals.NONE) {
            simplex.conflict.add(Literals.negate(lit));
        }
        return Outcome.CONFLICT;
    }

    private @Nullable Outcome solveEquations() {
        return budget.attempt(TICKS_FOR_EQUATIONS, new Supplier<@Nullable Outcome>() {
            @Override
            public @Nullable Outcome get() {
                return solveEquationsFully();
            }
        });
    }

    /**
     * First the fixed variables, which may conflict or tighten a bound; then those at a bound, which may give a branch.
     */
    private @Nullable Outcome solveEquationsFully() {
        IntegerEquations equations = new IntegerEquations(simplex.variables, budget);
        List<Variable> fixed = new ArrayList<>();
        List<Variable> tight = new ArrayList<>();
        for (Variable variable : simplex.variables) {
            if (variable.isFixed()) {
                fixed.add(variable);
            } else if (variable.value.delta.signum() == 0 && !(variable.canMove(true) && variable.canMove(false))) {
                tight.add(variable);
            }
        }
        for (Variable variable : fixed) {
            IntegerEquations.Proof proof = equations.add(offset(variable));
            if (proof != null) {
                blame(fixed, proof.equations());
                return imply(LinearForm.ZERO);
            }
        }
        for (int i = 0; !fixed.isEmpty() && i < tight.size(); i++) {
            Outcome outcome = tighten(tight.get(i), equations, fixed);
            if (outcome != null) {
                return outcome;
            }
        }
        for (Variable variable : tight) {
            IntegerEquations.Proof proof = equations.add(offset(variable));
            if (proof != null) {
                return branchOn(proof.form());
            }
        }
        return null;
    }

    /**
     * Where the equations leave a variable only every so many values, and its bound is none of them, moves the bound.
     */
    private @Nullable Outcome tighten(Variable variable, IntegerEquations equations, List<Variable> fixed) {
        BitSet used = new BitSet();
        LinearForm distance = equations.reduce(offset(variable), used);
        for (int i = 0; i < distance.size(); i++) {
            if (!equations.isInteger(distance.variable(i))) {
                return null;
            }
        }
        if (distance.isConstant()
                || distance.constantPart().mod(distance.content()).isZero()) {
            return null;
        }
        boolean atLower = !variable.canMove(false);
        blame(fixed, used);
        reasons.add(Objects.requireNonNull(variable.bound(!atLower)).lit);
        statistics.countCut();
        LinearForm inwards = atLower ? offset(variable) : offset(variable).negate();
        Rational least =
                (atLower ? distance.constantPart() : distance.constantPart().negate()).mod(distance.content());
        return imply(inwards.negate().plus(least));
    }

    private @Nullable Outcome branchOn(LinearForm form) {
        if (form.bits() > mostBits) {
            return null;
        }
        statistics.countCut();
        sat.branchOn(atoms.atMostZero(form, false));
        return Outcome.GOES_ON;
    }

    private void blame(List<Variable> fixed, BitSet used) {
        reasons.clear();
        for (int i = used.nextSetBit(0); i >= 0; i = used.nextSetBit(i + 1)) {
            addBothBounds(fixed.get(i), reasons);
        }
    }

    /** A variable less its present value, over the unknowns. */
    static LinearForm offset(Variable variable) {
        return formOf(variable).plus(variable.value.real.get().negate());
    }
}
