/** Gates with structural hashing, and the circuits of the operators on words. It knows nothing of terms. */
@NullMarked
package org.coversmt.solver.bits;

import org.jspecify.annotations.NullMarked;
