/** Eliminating numbers: linear atoms, test points, and numbers that functions take. */
@NullMarked
package org.coversmt.cover.numbers;

import org.jspecify.annotations.NullMarked;
