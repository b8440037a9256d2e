/** Sets of values of one linear form, and the rewrites of numeric terms that need no solver. */
@NullMarked
package org.coversmt.simplify.range;

import org.jspecify.annotations.NullMarked;
