/** Internal: counted effort, the limits on it, and turns by it. */
@NullMarked
package org.coversmt.support.limit;

import org.jspecify.annotations.NullMarked;
