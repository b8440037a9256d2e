/** Making a formula small without changing its meaning. */
@NullMarked
package org.coversmt.simplify;

import org.jspecify.annotations.NullMarked;
