/** Safety checking: the searches, run in turns. */
@NullMarked
package org.coversmt.reach;

import org.jspecify.annotations.NullMarked;
