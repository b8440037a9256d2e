/** What a script and the command line can set. */
@NullMarked
package org.coversmt.session.options;

import org.jspecify.annotations.NullMarked;
