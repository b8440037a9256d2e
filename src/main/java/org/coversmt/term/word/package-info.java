/** Words as polynomials, and the rewriting of their terms: shorter for people, or uniform for the solver. */
@NullMarked
package org.coversmt.term.word;

import org.jspecify.annotations.NullMarked;
