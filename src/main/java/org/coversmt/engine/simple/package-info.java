/** Invariants of simple shapes, found by weakening guesses until the rules keep them. */
@NullMarked
package org.coversmt.engine.simple;

import org.jspecify.annotations.NullMarked;
