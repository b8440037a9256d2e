/** The self-check of an answer, by solving and evaluation alone. It shares no code with elimination. */
@NullMarked
package org.coversmt.cover.check;

import org.jspecify.annotations.NullMarked;
