package org.coversmt.evidence;

import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one state of a run before it is replayed.
 *
 * @param hint a formula that the state satisfies
 * @param repetition the loop that leads to it from the state before, or null if one step does
 */
public record Waypoint(Term hint, @Nullable Repetition repetition) {}
