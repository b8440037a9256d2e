package org.coversmt.optimize;

import org.coversmt.number.Rational;
import org.jspecify.annotations.Nullable;

/**
 * The best value of an objective.
 *
 * @param objective what it is the value of
 * @param bound the tightest bound on it, or null if it has none
 * @param attained whether a model has that very value
 */
public record Optimum(Objective objective, @Nullable Rational bound, boolean attained) {}
