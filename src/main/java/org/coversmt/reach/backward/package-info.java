/** The paper's backward search, which also takes arrays. */
@NullMarked
package org.coversmt.reach.backward;

import org.jspecify.annotations.NullMarked;
