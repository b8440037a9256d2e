/** Linear arithmetic behind the search's theory interface. */
@NullMarked
package org.coversmt.arith;

import org.jspecify.annotations.NullMarked;
