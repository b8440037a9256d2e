package org.coversmt.arith.integer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.coversmt.arith.simplex.Simplex;
import org.coversmt.arith.simplex.Variable;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.support.limit.Budget;

/**
 * Sums of unknowns that the bounds leave few values, found by reducing the lattice basis in the norm that the two-sided
 * bounds give, as Lenstra does. A thin, slanted region takes a few branches across such a sum, and very many across any
 * unknown.
 */
final class ThinDirections {
    private static final int MOST_UNKNOWNS = 60;
    private static final int MOST_SWEEPS = 200;

    private final List<LinearForm> sums = new ArrayList<>();
    private final Rational[][] gram;

    private ThinDirections(List<Variable> unknowns, List<Variable> bounded) {
        gram = new Rational[unknowns.size()][unknowns.size()];
        Rational widest = Rational.ONE;
        for (Variable variable : bounded) {
            widest = widest.compareTo(valueCount(variable)) < 0 ? valueCount(variable) : widest;
        }
        for (int i = 0; i < gram.length; i++) {
            sums.add(LinearForm.of(unknowns.get(i).number));
            Arrays.fill(gram[i], Rational.ZERO);
            gram[i][i] = Rational.ONE;
        }
        for (Variable variable : bounded) {
            LinearForm row = IntegerSearch.formOf(variable)
                    .times(widest.times(Rational.of(Short.MAX_VALUE))
                            .over(valueCount(variable))
                            .floor());
            for (int i = 0; i < gram.length; i++) {
                Rational own = row.coefficientOf(unknowns.get(i).number);
                for (int j = 0; j < gram.length && !own.isZero(); j++) {
                    gram[i][j] = gram[i][j].plus(own.times(row.coefficientOf(unknowns.get(j).number)));
                }
            }
        }
    }

    /**
     * The sums, thinnest first; none if the problem is too large. They are integral just when the unknowns in them are.
     */
    static List<LinearForm> of(Simplex simplex, Budget budget) {
        List<Variable> bounded = new ArrayList<>();
        Set<Variable> unknowns = new LinkedHashSet<>();
        for (Variable variable : simplex.variables) {
            LinearForm sum = IntegerSearch.formOf(variable);
            if (variable.isInteger && variable.lower != null && variable.upper != null) {
                bounded.add(variable);
                for (int i = 0; i < sum.size(); i++) {
                    unknowns.add(simplex.variables.get(sum.variable(i)));
                }
            }
        }
        return unknowns.size() > MOST_UNKNOWNS
                ? List.of()
                : new ThinDirections(new ArrayList<>(unknowns), bounded).reduce(budget);
    }

    private static Rational valueCount(Variable variable) {
        return Objects.requireNonNull(variable.upper)
                .value
                .real
                .get()
                .minus(Objects.requireNonNull(variable.lower).value.real.get())
                .plus(Rational.ONE);
    }

    private List<LinearForm> reduce(Budget budget) {
        boolean changed = true;
        for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
            changed = false;
            for (int i = 0; i < gram.length; i++) {
                budget.spend(gram.length * 8L);
                for (int j = 0; j < gram.length; j++) {
                    changed |= i != j && shorten(i, j);
                }
            }
        }
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, gram.length).boxed().toList());
        order.sort((first, second) -> gram[second][second].compareTo(gram[first][first]));
        return order.stream().map(sums::get).toList();
    }

    /**
     * Takes the nearest multiple of one basis vector from another. The sums are the coordinates, so they change the
     * other way.
     */
    private boolean shorten(int target, int by) {
        if (gram[target][by].abs().times(Rational.of(2)).compareTo(gram[by][by]) <= 0) {
            return false;
        }
        Rational multiple = gram[target][by].over(gram[by][by]).round();
        for (int k = 0; k < gram.length; k++) {
            gram[target][k] = gram[target][k].minus(multiple.times(gram[by][k]));
        }
        for (int k = 0; k < gram.length; k++) {
            gram[k][target] = gram[k][target].minus(multiple.times(gram[k][by]));
        }
        sums.set(by, sums.get(by).plus(sums.get(target), multiple));
        return true;
    }
}
