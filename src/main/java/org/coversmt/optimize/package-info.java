/** Models in which some numbers are as great or as small as they can be. */
@NullMarked
package org.coversmt.optimize;

import org.jspecify.annotations.NullMarked;
