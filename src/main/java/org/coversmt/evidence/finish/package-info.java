/** Checks of sets of states that reach a target, apart from the search that found them. */
@NullMarked
package org.coversmt.evidence.finish;

import org.jspecify.annotations.NullMarked;
