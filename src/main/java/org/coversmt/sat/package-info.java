/** Internal: CDCL with assumptions and scopes, behind a small theory interface. It knows nothing of terms. */
@NullMarked
package org.coversmt.sat;

import org.jspecify.annotations.NullMarked;
