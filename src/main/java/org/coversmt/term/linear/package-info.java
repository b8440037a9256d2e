/** Internal: numeric terms and comparisons as linear forms, and back. */
@NullMarked
package org.coversmt.term.linear;

import org.jspecify.annotations.NullMarked;
