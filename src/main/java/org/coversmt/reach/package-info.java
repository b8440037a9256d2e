/** Internal: transition systems over a read-only database, and backward reachability with covers. */
@NullMarked
package org.coversmt.reach;

import org.jspecify.annotations.NullMarked;
