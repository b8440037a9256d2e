/** Internal: the second front end, which reads commands with the parser of jSMTLIB. Only this package loads it. */
@NullMarked
package org.coversmt.smtlib.jsmtlib;

import org.jspecify.annotations.NullMarked;
