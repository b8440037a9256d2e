/** What makes answers about words small: ranges modulo a power of two, and short formulas that a solver proves equivalent. */
@NullMarked
package org.coversmt.simplify.word;

import org.jspecify.annotations.NullMarked;
