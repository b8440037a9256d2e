/** What the searches share. No search knows of another. */
@NullMarked
package org.coversmt.engine;

import org.jspecify.annotations.NullMarked;
