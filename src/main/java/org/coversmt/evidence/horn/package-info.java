/** Solutions and derivations, checked against the clauses as they were written. */
@NullMarked
package org.coversmt.evidence.horn;

import org.jspecify.annotations.NullMarked;
