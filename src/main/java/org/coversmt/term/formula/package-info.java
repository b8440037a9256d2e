/** Internal: reads and builds the connectives and quantifiers of formulas. */
@NullMarked
package org.coversmt.term.formula;

import org.jspecify.annotations.NullMarked;
