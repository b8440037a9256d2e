/** What a search cannot find by itself: symmetries, and equations that are no atoms of the input. */
@NullMarked
package org.coversmt.solver.preprocess;

import org.jspecify.annotations.NullMarked;
