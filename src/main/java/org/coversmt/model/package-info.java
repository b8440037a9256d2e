/** Interpretations of symbols, and the values of terms in them. */
@NullMarked
package org.coversmt.model;

import org.jspecify.annotations.NullMarked;
