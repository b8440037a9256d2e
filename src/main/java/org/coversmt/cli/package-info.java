/** The entry point of the program. */
@NullMarked
package org.coversmt.cli;

import org.jspecify.annotations.NullMarked;
