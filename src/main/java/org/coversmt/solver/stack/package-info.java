/** The assertions of a user by level, with the verdicts and cores of their checks. */
@NullMarked
package org.coversmt.solver.stack;

import org.jspecify.annotations.NullMarked;
