/** The interactive loop: editing, completion, colours and layout. */
@NullMarked
package org.coversmt.cli.repl;

import org.jspecify.annotations.NullMarked;
