/** The seam for theories: each looks at a candidate model, and adds lemmas or accepts it. */
@NullMarked
package org.coversmt.refine;

import org.jspecify.annotations.NullMarked;
