/** Products and quotients of numbers, decided by linear lemmas. */
@NullMarked
package org.coversmt.refine.product;

import org.jspecify.annotations.NullMarked;
