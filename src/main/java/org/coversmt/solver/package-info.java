/** Internal: clausification, preprocessing, the assertion stack, models and cores. */
@NullMarked
package org.coversmt.solver;

import org.jspecify.annotations.NullMarked;
