/** Rationals, linear forms, the simplex method and integer reasoning. It knows no terms. */
@NullMarked
package org.coversmt.arith;

import org.jspecify.annotations.NullMarked;
