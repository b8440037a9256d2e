/** Covers with arrays and datatypes, by reduction to functions. */
@NullMarked
package org.coversmt.cover.structure;

import org.jspecify.annotations.NullMarked;
