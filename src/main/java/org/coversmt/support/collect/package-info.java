/** Internal: the collections that the JDK lacks, most of them over primitives. */
@NullMarked
package org.coversmt.support.collect;

import org.jspecify.annotations.NullMarked;
