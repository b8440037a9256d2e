/** General quantified axioms: instances by matching and from the candidate model, and the check of a model against them. */
@NullMarked
package org.coversmt.refine.quantifier;

import org.jspecify.annotations.NullMarked;
