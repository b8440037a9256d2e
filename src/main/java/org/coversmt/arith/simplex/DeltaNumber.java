package org.coversmt.arith.simplex;

import org.coversmt.number.Rational;
import org.coversmt.number.Register;

/**
 * A rational plus a multiple of a positive infinitesimal, which turns strict bounds into weak ones. It changes in
 * place.
 */
public final class DeltaNumber implements Comparable<DeltaNumber> {
    public final Register real = new Register();
    public final Register delta = new Register();

    public static DeltaNumber of(Rational real, int delta) {
        DeltaNumber number = new DeltaNumber();
        number.real.set(real);
        number.delta.set(delta, 1);
        return number;
    }

    public DeltaNumber set(DeltaNumber other) {
        real.set(other.real);
        delta.set(other.delta);
        return this;
    }

    void clear() {
        real.set(Rational.ZERO);
        delta.set(Rational.ZERO);
    }

    /** Becomes {@code to - from}. */
    void setDifference(DeltaNumber to, DeltaNumber from) {
        real.set(from.real).negate().add(to.real);
        delta.set(from.delta).negate().add(to.delta);
    }

    void add(DeltaNumber other) {
        real.add(other.real);
        delta.add(other.delta);
    }

    void multiply(Register factor) {
        real.multiply(factor);
        delta.multiply(factor);
    }

    public void addProduct(DeltaNumber other, Register factor, Register scratch) {
        if (other.real.signum() != 0) {
            real.add(scratch.set(other.real).multiply(factor));
        }
        if (other.delta.signum() != 0) {
            delta.add(scratch.set(other.delta).multiply(factor));
        }
    }

    @Override
    public int compareTo(DeltaNumber other) {
        int order = real.compareTo(other.real);
        return order != 0 ? order : delta.compareTo(other.delta);
    }

    public boolean isInteger() {
        return real.isInteger() && delta.signum() == 0;
    }

    public Rational floor() {
        return real.isInteger() && delta.signum() < 0
                ? real.get().minus(Rational.ONE)
                : real.get().floor();
    }
}
