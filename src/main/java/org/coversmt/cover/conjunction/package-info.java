/** Covers of conjunctions of literals: by the paper's calculus, or by congruence closure on formulas. */
@NullMarked
package org.coversmt.cover.conjunction;

import org.jspecify.annotations.NullMarked;
