/** Lets the searches take turns, and has their findings checked. */
@NullMarked
package org.coversmt.verify;

import org.jspecify.annotations.NullMarked;
