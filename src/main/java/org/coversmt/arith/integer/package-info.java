/** From a solution in the reals to one in the integers: branches, cuts, rounding and equation solving. */
@NullMarked
package org.coversmt.arith.integer;

import org.jspecify.annotations.NullMarked;
