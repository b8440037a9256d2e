/** Internal: the SMT-LIB language. Reader, sort checker, printers and commands. */
@NullMarked
package org.coversmt.smtlib;

import org.jspecify.annotations.NullMarked;
