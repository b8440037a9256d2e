/** Where responses and evidence are written. */
@NullMarked
package org.coversmt.smtlib.output;

import org.jspecify.annotations.NullMarked;
