/** Sequence and tree interpolants of each strength. */
@NullMarked
package org.coversmt.cover.interpolation;

import org.jspecify.annotations.NullMarked;
