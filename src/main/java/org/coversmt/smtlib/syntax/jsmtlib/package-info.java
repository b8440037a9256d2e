/** The second parser, jSMTLIB, behind the same interface as the native one. */
@NullMarked
package org.coversmt.smtlib.syntax.jsmtlib;

import org.jspecify.annotations.NullMarked;
