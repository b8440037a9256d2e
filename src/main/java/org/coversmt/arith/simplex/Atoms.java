package org.coversmt.arith.simplex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.sat.Literals;
import org.coversmt.sat.SatSolver;
import org.jspecify.annotations.Nullable;

/** Turns comparisons of linear forms into literals. Forms that differ by a factor and a constant share one variable. */
public final class Atoms {
    private final Simplex simplex;
    private final SatSolver sat;
    private final Map<LinearForm, Variable> slacks = new HashMap<>();

    /** By literal. */
    private final List<@Nullable Bound> bounds = new ArrayList<>();

    public Atoms(Simplex simplex, SatSolver sat) {
        this.simplex = simplex;
        this.sat = sat;
    }

    @Nullable
    public Bound boundOf(int lit) {
        return lit < bounds.size() ? bounds.get(lit) : null;
    }

    public boolean isInteger(LinearForm form) {
        for (int i = 0; i < form.size(); i++) {
            if (!simplex.variables.get(form.variable(i)).isInteger) {
                return false;
            }
        }
        return true;
    }

    /** The literal of {@code form <= 0}, or of {@code form < 0}. The form has variables, and no slack among them. */
    public int atMostZero(LinearForm form, boolean strict) {
        boolean flipped = form.coefficient(0).signum() < 0;
        LinearForm scaled = form.times((flipped ? form.content().negate() : form.content()).inverse());
        Variable variable = variableOf(scaled.withConstant(Rational.ZERO));
        return Literals.withSign(atMost(variable, scaled.constantPart().negate(), strict != flipped), !flipped);
    }

    public int atMost(Variable variable, Rational limit, boolean strict) {
        Rational last = !variable.isInteger ? limit : strict ? limit.ceiling().minus(Rational.ONE) : limit.floor();
        DeltaNumber upper = DeltaNumber.of(last, strict && !variable.isInteger ? -1 : 0);
        int index = variable.firstAtomFrom(upper);
        if (index < variable.atoms.size()
                && variable.atoms.get(index).atMost().value.compareTo(upper) == 0) {
            return variable.atoms.get(index).atMost().lit;
        }
        DeltaNumber lower =
                variable.isInteger ? DeltaNumber.of(last.plus(Rational.ONE), 0) : DeltaNumber.of(last, strict ? 0 : 1);
        int lit = sat.newPassiveLiteral();
        Variable.Atom atom = new Variable.Atom(
                new Bound(variable, true, upper, lit), new Bound(variable, false, lower, Literals.negate(lit)));
        variable.atoms.add(index, atom);
        while (bounds.size() < lit) {
            bounds.add(null);
        }
        bounds.add(atom.atMost());
        bounds.add(atom.above());
        return lit;
    }

    /** Forgets the atoms whose literals the search has dropped, and all but the oldest variables. */
    public void truncate(int variableCount) {
        while (bounds.size() > Literals.positive(sat.variableCount())) {
            Bound bound = bounds.remove(bounds.size() - 1);
            if (bound != null && bound.isUpper) {
                bound.variable.atoms.remove(bound.variable.firstAtomFrom(bound.value));
            }
        }
        while (simplex.variables.size() > variableCount) {
            slacks.remove(simplex.variables.get(simplex.variables.size() - 1).definition);
            simplex.removeLast();
        }
    }

    private Variable variableOf(LinearForm sum) {
        Variable variable = sum.size() == 1 ? simplex.variables.get(sum.variable(0)) : slacks.get(sum);
        if (variable == null) {
            variable = simplex.add(isInteger(sum), sum);
            slacks.put(sum, variable);
        }
        return variable;
    }
}
