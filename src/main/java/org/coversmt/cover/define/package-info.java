/** Puts in the eliminated constants that a formula defines, at once or by cases. */
@NullMarked
package org.coversmt.cover.define;

import org.jspecify.annotations.NullMarked;
