/** Internal: the reader of MCMT specifications, in the dialect of the database-driven benchmarks. */
@NullMarked
package org.coversmt.format.mcmt;

import org.jspecify.annotations.NullMarked;
