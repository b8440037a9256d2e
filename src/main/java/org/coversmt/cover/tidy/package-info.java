/** Making an answer small without changing its meaning. */
@NullMarked
package org.coversmt.cover.tidy;

import org.jspecify.annotations.NullMarked;
