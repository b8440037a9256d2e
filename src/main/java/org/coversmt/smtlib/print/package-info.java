/** Terms, models, traces, derivations and certificates to text. It knows no commands. */
@NullMarked
package org.coversmt.smtlib.print;

import org.jspecify.annotations.NullMarked;
