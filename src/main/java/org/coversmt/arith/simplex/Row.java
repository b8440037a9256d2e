package org.coversmt.arith.simplex;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Longs;
import org.coversmt.number.Rational;
import org.coversmt.number.Register;
import org.jspecify.annotations.Nullable;

/**
 * An equation of the tableau: a sum with coprime integer coefficients that is zero. Its basic variable comes first.
 * Each entry and its twin in the variable's column know each other's places, so either is removed in constant time.
 */
public final class Row {
    private static final int SAFE_BITS = 61;

    public int size;
    public Variable[] variables;

    /** The coefficients, or just their signs while {@link #large} has them. */
    long[] coefficients;

    private BigInteger @Nullable [] large;
    private int[] columnPlaces;

    /** Has every bit that the absolute value of some coefficient has. */
    private long magnitude;

    /** Scratch: the last rounds of propagation that summed this row with each summand at its greatest, and at its least. */
    long summedAtGreatest;

    long summedAtLeast;

    /** The equation {@code slack = sum}, in which the variables of the sum may still be basic. */
    Row(Variable slack, LinearForm sum, List<Variable> all) {
        variables = new Variable[sum.size() + 1];
        coefficients = new long[variables.length];
        columnPlaces = new int[variables.length];
        BigInteger[] exact = new BigInteger[variables.length];
        exact[append(slack)] = BigInteger.ONE.negate();
        for (int i = 0; i < sum.size(); i++) {
            exact[append(all.get(sum.variable(i)))] = sum.coefficient(i).numerator();
        }
        store(exact);
    }

    public Variable basic() {
        return variables[0];
    }

    /** Whether this round has not yet summed the row in one direction, as it now will. */
    boolean isFirstSum(long round, boolean greatest) {
        long last = greatest ? summedAtGreatest : summedAtLeast;
        if (greatest) {
            summedAtGreatest = round;
        } else {
            summedAtLeast = round;
        }
        return last != round;
    }

    boolean isLarge() {
        return large != null;
    }

    /** Whether the basic variable rises with the one at a place. */
    boolean risesWith(int place) {
        return (coefficients[place] ^ coefficients[0]) < 0;
    }

    public Rational coefficient(int place) {
        return large == null ? Rational.of(coefficients[place]) : Rational.of(large[place]);
    }

    /** How much the variable at {@code dependent} changes with that at {@code place}. */
    public Register slope(int place, int dependent, Register into) {
        return large == null
                ? into.set(-coefficients[place], coefficients[dependent])
                : into.set(Rational.of(large[place].negate(), large[dependent]));
    }

    /** Removes the variable at a place, by adding a multiple of the row in which it is basic. */
    void eliminate(int place, Row pivot) {
        for (int i = 0; i < size; i++) {
            variables[i].scatteredAt = i;
        }
        if (large != null || pivot.large != null || !combineSmall(coefficients[place], pivot)) {
            combineLarge(place, pivot);
        }
        for (int i = size - 1; i >= 0; i--) {
            variables[i].scatteredAt = -1;
            if (coefficients[i] == 0) {
                remove(i);
            }
        }
    }

    void detach() {
        while (size > 0) {
            remove(size - 1);
        }
    }

    private boolean combineSmall(long cancelled, Row pivot) {
        long divisor = Longs.gcd(cancelled, pivot.coefficients[0]) * Long.signum(pivot.coefficients[0]);
        long ownFactor = pivot.coefficients[0] / divisor;
        long pivotFactor = -cancelled / divisor;
        if (Longs.bits(ownFactor) + Longs.bits(magnitude) > SAFE_BITS
                || Longs.bits(pivotFactor) + Longs.bits(pivot.magnitude) > SAFE_BITS) {
            return false;
        }
        for (int i = 0; ownFactor != 1 && i < size; i++) {
            coefficients[i] *= ownFactor;
        }
        for (int i = 0; i < pivot.size; i++) {
            Variable variable = pivot.variables[i];
            int place = variable.scatteredAt < 0 ? append(variable) : variable.scatteredAt;
            coefficients[place] += pivotFactor * pivot.coefficients[i];
        }
        long content = Math.abs(coefficients[0]);
        for (int i = 1; content != 1 && i < size; i++) {
            content = Longs.gcd(content, coefficients[i] % content);
        }
        magnitude = 0;
        for (int i = 0; i < size; i++) {
            if (content != 1) {
                coefficients[i] /= content;
            }
            magnitude |= Math.abs(coefficients[i]);
        }
        return true;
    }

    private void combineLarge(int cancelledPlace, Row pivot) {
        BigInteger divisor = Rational.gcd(exact(cancelledPlace), pivot.exact(0));
        BigInteger ownFactor = pivot.exact(0).divide(divisor);
        BigInteger pivotFactor = exact(cancelledPlace).divide(divisor).negate();
        BigInteger[] sums = new BigInteger[size + pivot.size];
        for (int i = 0; i < size; i++) {
            sums[i] = exact(i).multiply(ownFactor);
        }
        large = null;
        for (int i = 0; i < pivot.size; i++) {
            Variable variable = pivot.variables[i];
            BigInteger product = pivot.exact(i).multiply(pivotFactor);
            if (variable.scatteredAt < 0) {
                sums[append(variable)] = product;
            } else {
                sums[variable.scatteredAt] = sums[variable.scatteredAt].add(product);
            }
        }
        BigInteger content = sums[0].abs();
        // The quotients are kept from the search for the divisor, which seldom changes after the first few entries.
        BigInteger[] quotients = new BigInteger[sums.length];
        int stale = 1;
        for (int i = 1; i < size && !content.equals(BigInteger.ONE); i++) {
            BigInteger[] division = sums[i].divideAndRemainder(content);
            quotients[i] = division[0];
            if (division[1].signum() != 0) {
                content = Rational.gcd(content, division[1]);
                stale = i + 1;
            }
        }
        for (int i = 0; i < stale && !content.equals(BigInteger.ONE); i++) {
            quotients[i] = sums[i].divide(content);
        }
        store(content.equals(BigInteger.ONE) ? sums : quotients);
    }

    private BigInteger exact(int place) {
        return large == null ? BigInteger.valueOf(coefficients[place]) : large[place];
    }

    private void store(BigInteger[] exact) {
        boolean fits = true;
        for (int i = 0; i < size; i++) {
            fits &= exact[i].bitLength() <= SAFE_BITS;
        }
        large = fits ? null : exact;
        magnitude = 0;
        for (int i = 0; i < size; i++) {
            coefficients[i] = fits ? exact[i].longValue() : exact[i].signum();
            magnitude |= Math.abs(coefficients[i]);
        }
    }

    /** Adds an entry with coefficient zero, and returns its place. */
    private int append(Variable variable) {
        if (size == variables.length) {
            variables = Arrays.copyOf(variables, 2 * size);
            coefficients = Arrays.copyOf(coefficients, 2 * size);
            columnPlaces = Arrays.copyOf(columnPlaces, 2 * size);
        }
        if (variable.columnSize == variable.column.length) {
            variable.column = Arrays.copyOf(variable.column, 2 * variable.columnSize);
            variable.places = Arrays.copyOf(variable.places, 2 * variable.columnSize);
        }
        variables[size] = variable;
        coefficients[size] = 0;
        columnPlaces[size] = variable.columnSize;
        variable.column[variable.columnSize] = this;
        variable.places[variable.columnSize++] = size;
        return size++;
    }

    private void remove(int place) {
        Variable variable = variables[place];
        int hole = columnPlaces[place];
        int last = --variable.columnSize;
        Row moved = variable.column[last];
        variable.column[hole] = moved;
        variable.places[hole] = variable.places[last];
        moved.columnPlaces[variable.places[last]] = hole;
        if (place != --size) {
            move(size, place);
        }
    }

    void swap(int first, int second) {
        Variable variable = variables[first];
        long coefficient = coefficients[first];
        int columnPlace = columnPlaces[first];
        BigInteger exact = large == null ? BigInteger.ZERO : large[first];
        move(second, first);
        variables[second] = variable;
        coefficients[second] = coefficient;
        columnPlaces[second] = columnPlace;
        variable.places[columnPlace] = second;
        if (large != null) {
            large[second] = exact;
        }
    }

    private void move(int from, int to) {
        variables[to] = variables[from];
        coefficients[to] = coefficients[from];
        columnPlaces[to] = columnPlaces[from];
        variables[to].places[columnPlaces[to]] = to;
        if (large != null) {
            large[to] = large[from];
        }
    }
}
