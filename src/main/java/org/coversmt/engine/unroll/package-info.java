/** Bounded unrolling and k-induction. */
@NullMarked
package org.coversmt.engine.unroll;

import org.jspecify.annotations.NullMarked;
