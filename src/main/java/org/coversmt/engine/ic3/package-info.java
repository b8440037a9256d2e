/** Property-directed reachability (IC3), with projections as predecessors. */
@NullMarked
package org.coversmt.engine.ic3;

import org.jspecify.annotations.NullMarked;
