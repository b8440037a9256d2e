/** Exact rationals and linear forms, which know nothing of terms or of the simplex. */
@NullMarked
package org.coversmt.number;

import org.jspecify.annotations.NullMarked;
