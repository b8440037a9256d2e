/** Property-directed reachability (IC3), with projections as predecessors. */
@NullMarked
package org.coversmt.reach.ic3;

import org.jspecify.annotations.NullMarked;
