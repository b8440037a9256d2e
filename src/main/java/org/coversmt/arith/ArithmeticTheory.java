package org.coversmt.arith;

import java.math.BigInteger;
import java.util.Objects;
import org.coversmt.arith.integer.IntegerSearch;
import org.coversmt.arith.integer.SmallDomains;
import org.coversmt.arith.simplex.Atoms;
import org.coversmt.arith.simplex.Bound;
import org.coversmt.arith.simplex.BoundPropagator;
import org.coversmt.arith.simplex.DeltaNumber;
import org.coversmt.arith.simplex.Implications;
import org.coversmt.arith.simplex.Simplex;
import org.coversmt.arith.simplex.Variable;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.sat.LazyTheory;
import org.coversmt.sat.Literals;
import org.coversmt.sat.SatSolver;
import org.coversmt.sat.SearchStatistics;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;

/** Linear arithmetic over integers and reals behind the search's theory interface. */
public final class ArithmeticTheory implements LazyTheory {
    private final SatSolver sat;
    private final Simplex simplex;
    private final Atoms atoms;
    private final Implications implications;
    private final BoundPropagator propagator;
    private final IntegerSearch integers;
    private final Equations equations;

    /** For each bound in force, the mark that the implications had before it. */
    private final IntVector implicationMarks = new IntVector();

    /** How many of the bounds in force have had their rows looked at. */
    private int propagated;

    private boolean inConflict;
    private boolean allowsFractions;

    public ArithmeticTheory(SatSolver sat, Budget budget, SearchStatistics statistics) {
        this.sat = sat;
        simplex = new Simplex(budget, statistics, false);
        atoms = new Atoms(simplex, sat);
        implications = new Implications(sat);
        equations = new Equations(sat);
        propagator = new BoundPropagator(simplex, sat, implications);
        integers = new IntegerSearch(simplex, atoms, implications, sat, budget, statistics);
    }

    /** Accepts fractions as the values of integers. A refutation is still right, but a model may be none. */
    public void allowFractions() {
        allowsFractions = true;
    }

    public boolean allowsFractions() {
        return allowsFractions;
    }

    public int newVariable(boolean isInteger) {
        return simplex.add(isInteger, null).number;
    }

    public int variableCount() {
        return simplex.variables.size();
    }

    /** Whether every variable of a form is an integer. */
    public boolean isInteger(LinearForm form) {
        return atoms.isInteger(form);
    }

    /** Whether no atom depends on a variable yet. */
    public boolean isUnused(int variable) {
        return simplex.variables.get(variable).mentions == 0
                && simplex.variables.get(variable).atoms.isEmpty();
    }

    /**
     * The literal of {@code form = 0}, for a form that has variables; {@link Literals#NONE} if no integers satisfy
     * that.
     */
    public int isZero(LinearForm form) {
        Bound first = Objects.requireNonNull(atoms.boundOf(atMostZero(form, false)));
        Bound second = Objects.requireNonNull(atoms.boundOf(atMostZero(form.negate(), false)));
        if (first.lit == Literals.negate(second.lit)) {
            return Literals.NONE;
        }
        return first.isUpper ? equations.of(first, second) : equations.of(second, first);
    }

    /**
     * The literal of {@code form <= 0}, or of {@code form < 0}, for a form that has variables. A new one is passive.
     */
    public int atMostZero(LinearForm form, boolean strict) {
        return atoms.atMostZero(form, strict);
    }

    /** After the search has popped a scope, forgets the atoms and the variables of that scope. */
    public void truncate(int variableCount) {
        equations.truncate();
        integers.reset();
        atoms.truncate(variableCount);
    }

    /** The value of each variable, after a satisfiable search. The infinitesimal becomes a power of two. */
    public Rational[] values() {
        simplex.refreshAll();
        Rational room = Rational.ONE;
        for (Variable variable : simplex.variables) {
            room = variable.lower == null ? room : roomBetween(variable.lower.value, variable.value, room);
            room = variable.upper == null ? room : roomBetween(variable.value, variable.upper.value, room);
        }
        for (Bound avoided : equations.falseOnes()) {
            DeltaNumber value = avoided.variable.value;
            int order = value.real.compareTo(avoided.value.real);
            room = order == 0
                    ? room
                    : order < 0 ? roomBetween(value, avoided.value, room) : roomBetween(avoided.value, value, room);
        }
        // At the very end of the room, a value would meet one that it must avoid.
        room = room.times(Rational.HALF);
        Rational delta = Rational.of(
                BigInteger.ONE,
                BigInteger.ONE.shiftLeft(room.inverse()
                        .ceiling()
                        .numerator()
                        .subtract(BigInteger.ONE)
                        .bitLength()));
        Rational[] values = new Rational[simplex.variables.size()];
        for (Variable variable : simplex.variables) {
            values[variable.number] =
                    variable.value.real.get().plus(variable.value.delta.get().times(delta));
        }
        return values;
    }

    private static Rational roomBetween(DeltaNumber low, DeltaNumber high, Rational room) {
        if (low.delta.compareTo(high.delta) <= 0) {
            return room;
        }
        Rational most =
                high.real.get().minus(low.real.get()).over(low.delta.get().minus(high.delta.get()));
        return most.compareTo(room) < 0 ? most : room;
    }

    @Override
    public void assign(int lit) {
        Bound bound = atoms.boundOf(lit);
        if (bound != null && !inConflict) {
            inConflict = !simplex.assertBound(bound);
            if (simplex.asserted.size() > implicationMarks.size()) {
                implicationMarks.add(implications.mark());
                propagator.propagateAlongVariable(bound);
            }
        }
    }

    /** The cheap implications go first, since the clauses may find a conflict in them without a pivot. */
    @Override
    public boolean propagate(IntVector implied) {
        if (!inConflict && !implications.hasWaiting()) {
            inConflict = !simplex.check();
            if (!inConflict) {
                propagator.propagateAlongRows(propagated);
                propagated = simplex.asserted.size();
            }
        }
        return propagateCheaply(implied);
    }

    @Override
    public boolean propagateCheaply(IntVector implied) {
        if (!inConflict) {
            implications.handOver(implied);
        }
        return !inConflict;
    }

    @Override
    public boolean finalCheck() {
        simplex.refreshAll();
        IntegerSearch.Outcome outcome = allowsFractions ? IntegerSearch.Outcome.INTEGRAL : integers.step();
        inConflict |= outcome == IntegerSearch.Outcome.CONFLICT;
        if (outcome == IntegerSearch.Outcome.INTEGRAL && equations.spreadValues(simplex)) {
            return false;
        }
        if (outcome != IntegerSearch.Outcome.INTEGRAL || equations.areRespected()) {
            return outcome == IntegerSearch.Outcome.INTEGRAL;
        }
        if (equations.wantsSpellingOut()) {
            sat.retractDecisions();
            equations.spellOut(new SmallDomains(this::isZero, simplex, sat));
        }
        return false;
    }

    /** The sign that the present values satisfy, which costs no pivot. Between two integers, the one nearer to zero. */
    @Override
    public int preferredSign(int lit) {
        Bound bound = atoms.boundOf(lit);
        if (bound == null) {
            return lit;
        }
        simplex.refresh(bound.variable);
        if (!bound.excludes(bound.variable.value)) {
            return lit;
        }
        Bound other = Objects.requireNonNull(atoms.boundOf(Literals.negate(lit)));
        return other.excludes(bound.variable.value) && Math.abs(bound.approximate) < Math.abs(other.approximate)
                ? lit
                : other.lit;
    }

    @Override
    public void explainConflict(IntVector antecedents) {
        propagator.noteConflict();
        for (int i = 0; i < simplex.conflict.size(); i++) {
            antecedents.add(simplex.conflict.get(i));
        }
    }

    @Override
    public void explain(int lit, IntVector antecedents) {
        int before = antecedents.size();
        implications.explain(lit, antecedents);
        if (antecedents.size() > before + 1) {
            propagator.noteUse();
        }
    }

    @Override
    public int mark() {
        return implicationMarks.size();
    }

    @Override
    public void undoTo(int mark) {
        implications.undoTo(mark < implicationMarks.size() ? implicationMarks.get(mark) : implications.mark());
        implicationMarks.truncate(mark);
        simplex.retractTo(mark);
        propagated = Math.min(propagated, mark);
        inConflict = false;
    }
}
