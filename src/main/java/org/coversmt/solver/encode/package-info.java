/** Terms as literals, nodes and variables of the search, and a model read back from those. */
@NullMarked
package org.coversmt.solver.encode;

import org.jspecify.annotations.NullMarked;
