/** Internal: background axioms (undef, one-variable, enumerations) and their instances. */
@NullMarked
package org.coversmt.theory;

import org.jspecify.annotations.NullMarked;
