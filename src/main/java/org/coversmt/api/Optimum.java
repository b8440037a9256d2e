package org.coversmt.api;

import java.util.Optional;

/** The best value of an objective, from {@link Solver#optima()}. */
public final class Optimum {
    private final org.coversmt.optimize.Optimum optimum;

    Optimum(org.coversmt.optimize.Optimum optimum) {
        this.optimum = optimum;
    }

    /** The tightest bound on the objective; empty if it can be made better without end. */
    public Optional<Rational> bound() {
        return Optional.ofNullable(optimum.bound()).map(Rational::wrap);
    }

    /** Whether the objective can equal its bound. If not, it only comes arbitrarily near, or has no bound. */
    public boolean isAttained() {
        return optimum.attained();
    }

    /** The bound, as in {@code 3}, {@code 3 - epsilon} or {@code -oo}. */
    @Override
    public String toString() {
        boolean maximizes = optimum.objective().maximizes();
        if (optimum.bound() == null) {
            return maximizes ? "oo" : "-oo";
        }
        return optimum.bound() + (isAttained() ? "" : maximizes ? " - epsilon" : " + epsilon");
    }
}
