/** Proofs and runs of systems with tables, checked for all sizes and apart from the searches that propose them. */
@NullMarked
package org.coversmt.evidence.table;

import org.jspecify.annotations.NullMarked;
