/** The simplex with its variables, bounds and atoms, and what they imply. */
@NullMarked
package org.coversmt.arith.simplex;

import org.jspecify.annotations.NullMarked;
