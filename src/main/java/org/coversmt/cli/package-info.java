/** Internal: the command line, the REPL and {@code main}. */
@NullMarked
package org.coversmt.cli;

import org.jspecify.annotations.NullMarked;
