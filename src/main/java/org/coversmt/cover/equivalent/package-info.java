/** Quantifier elimination proper: formulas that say just what a quantified one does, in every model. */
@NullMarked
package org.coversmt.cover.equivalent;

import org.jspecify.annotations.NullMarked;
