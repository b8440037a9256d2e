/** Bounded unrolling with accelerated loops, for bugs that lie deep. */
@NullMarked
package org.coversmt.engine.loop;

import org.jspecify.annotations.NullMarked;
