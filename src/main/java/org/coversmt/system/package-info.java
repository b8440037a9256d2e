/** Transition systems and rules: the problems that the searches take. */
@NullMarked
package org.coversmt.system;

import org.jspecify.annotations.NullMarked;
