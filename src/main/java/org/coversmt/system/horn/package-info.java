/** Horn clauses, and how they become rules. */
@NullMarked
package org.coversmt.system.horn;

import org.jspecify.annotations.NullMarked;
