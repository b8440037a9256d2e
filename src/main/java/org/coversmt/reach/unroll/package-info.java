/** Bounded unrolling and k-induction. */
@NullMarked
package org.coversmt.reach.unroll;

import org.jspecify.annotations.NullMarked;
