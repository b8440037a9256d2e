/** Invariants of simple shapes, found by weakening guesses until the rules keep them. */
@NullMarked
package org.coversmt.reach.simple;

import org.jspecify.annotations.NullMarked;
