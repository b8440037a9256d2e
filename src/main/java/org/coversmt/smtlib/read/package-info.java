/** S-expressions to sorts and terms. */
@NullMarked
package org.coversmt.smtlib.read;

import org.jspecify.annotations.NullMarked;
