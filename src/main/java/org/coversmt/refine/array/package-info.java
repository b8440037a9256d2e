/** The theory of arrays, by lemmas over weak equivalence (Christ and Hoenicke). */
@NullMarked
package org.coversmt.refine.array;

import org.jspecify.annotations.NullMarked;
