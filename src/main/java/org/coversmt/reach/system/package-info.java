/** Transition systems, and the evidence that every verdict must have: a run that replays, or an inductive invariant. */
@NullMarked
package org.coversmt.reach.system;

import org.jspecify.annotations.NullMarked;
