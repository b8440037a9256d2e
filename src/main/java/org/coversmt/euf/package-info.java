/** Internal: congruence closure over integer nodes, with undo and explanations, and its adapter to the search. */
@NullMarked
package org.coversmt.euf;

import org.jspecify.annotations.NullMarked;
