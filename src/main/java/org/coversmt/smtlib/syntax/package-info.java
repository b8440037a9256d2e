/** Bytes to s-expressions. It knows no terms. */
@NullMarked
package org.coversmt.smtlib.syntax;

import org.jspecify.annotations.NullMarked;
