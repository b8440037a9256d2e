/** The part of a cover that holds one model: implicants, cofactors and projections. */
@NullMarked
package org.coversmt.cover.projection;

import org.jspecify.annotations.NullMarked;
