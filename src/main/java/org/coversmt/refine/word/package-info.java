/** The lemmas that words need beside their bits: congruence, wide products, and conversions. */
@NullMarked
package org.coversmt.refine.word;

import org.jspecify.annotations.NullMarked;
