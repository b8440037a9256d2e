/** The paper's backward search, which also takes arrays. */
@NullMarked
package org.coversmt.engine.backward;

import org.jspecify.annotations.NullMarked;
