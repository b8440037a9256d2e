/** Constrained Horn clauses: their reduction to rules, and evidence about them as they were written. */
@NullMarked
package org.coversmt.reach.horn;

import org.jspecify.annotations.NullMarked;
