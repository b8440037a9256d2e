/** Makes terms small without changing their meaning. */
@NullMarked
package org.coversmt.simplify;

import org.jspecify.annotations.NullMarked;
